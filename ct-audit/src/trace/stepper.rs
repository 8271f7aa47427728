//! Both ends of ptrace: the child that runs an operation, and the parent that steps through it.

use std::collections::HashMap;
use std::fs::File;
use std::hint::black_box;
use std::io::{BufRead, BufReader, Lines};
use std::os::unix::fs::FileExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use ct_probe::{Audited, CurveVisitor, for_each_curve};
use dudect_bencher::rand::seq::SliceRandom;
use iced_x86::{Decoder, Instruction, InstructionInfoFactory, Register, UsedMemory};
use nix::libc::user_regs_struct as Registers;
use nix::sched::{CpuSet, sched_getaffinity, sched_getcpu, sched_setaffinity};
use nix::sys::ptrace;
use nix::sys::signal::{Signal, raise};
use nix::sys::wait::{WaitStatus, waitpid};
use nix::unistd::Pid;

use super::{Step, Trace, WORKER_FLAG};
use crate::Result;
use crate::classes::{Source, classes};
use crate::subject::Subject;

/// The child raises these around each run.
const BEGIN: Signal = Signal::SIGUSR1;
const END: Signal = Signal::SIGUSR2;

/// Runs an operation on ordinary inputs, and then on those of each special class.
pub fn serve(words: &[String]) -> Result<()> {
    let [operation, curve, backend] = words else {
        return Err("the trace worker takes an operation, a curve and a back end".into());
    };
    ptrace::traceme().map_err(|error| format!("ptrace is not allowed here: {error}"))?;
    for_each_curve(&mut Worker {
        operation,
        curve,
        backend,
    });
    Ok(())
}

struct Worker<'a> {
    operation: &'a str,
    curve: &'a str,
    backend: &'a str,
}

impl CurveVisitor for Worker<'_> {
    fn visit<C: Audited>(&mut self) {
        let operation = C::operations()
            .iter()
            .find(|o| o.description.name == self.operation);
        let backend = C::BACKENDS
            .iter()
            .find(|b| format!("{b:?}") == self.backend);
        let (true, Some(operation), Some(backend)) = (C::NAME == self.curve, operation, backend)
        else {
            return;
        };
        backend.activate();
        let mut source = Source::<C>::new();
        let families = operation.description.families.iter();
        let special = Vec::from_iter(families.flat_map(|&family| classes(family, &source)));
        let mut runs: Vec<_> = special
            .into_iter()
            .map(|c| (c.name, (c.draw)(&mut source)))
            .collect();
        // A quick audit stops early, and so sees other classes each time.
        runs.shuffle(&mut source.rng);
        runs.insert(0, ("ordinary inputs".into(), source.ordinary()));

        // Every run finds its inputs in one place, and the CPU's features already detected.
        let mut slot = source.ordinary();
        (operation.run)(&slot, &mut |result| _ = black_box(result));
        for (class, inputs) in runs {
            slot.overwrite(&inputs);
            println!("{class}");
            raise(BEGIN).expect("a valid signal");
            (operation.run)(&slot, &mut |result| _ = black_box(result));
            raise(END).expect("a valid signal");
        }
    }
}

pub struct Tracer {
    process: Child,
    pid: Pid,
    classes: Lines<BufReader<ChildStdout>>,
    /// The child's memory, once it is traced.
    memory: Option<File>,
    decoded: HashMap<u64, (Instruction, Vec<UsedMemory>)>,
    /// Where this thread could run before.
    affinity: CpuSet,
}

const THIS_THREAD: Pid = Pid::from_raw(0);

impl Tracer {
    pub fn start(subject: &Subject) -> Result<Self> {
        // On one core, a step needs no wake-up of another, which would take several times as long.
        let (affinity, mut core) = (sched_getaffinity(THIS_THREAD)?, CpuSet::new());
        core.set(sched_getcpu()?)?;
        sched_setaffinity(THIS_THREAD, &core)?;

        let mut command = Command::new(std::env::current_exe()?);
        command.arg(format!("--{WORKER_FLAG}"));
        command.args([subject.operation.name, subject.curve]);
        command.arg(format!("{:?}", subject.backend));
        // Otherwise clearing the stack is a string instruction, with a step for every byte.
        command.env(
            "GLIBC_TUNABLES",
            "glibc.cpu.x86_rep_stosb_threshold=16777216",
        );
        let mut process = command.stdout(Stdio::piped()).spawn()?;
        Ok(Self {
            pid: Pid::from_raw(process.id().try_into()?),
            classes: BufReader::new(process.stdout.take().ok_or("no pipe")?).lines(),
            process,
            memory: None,
            decoded: HashMap::new(),
            affinity,
        })
    }

    /// Traces up to `limit` steps of the child's next run, if it has one.
    pub fn next(&mut self, limit: usize) -> Result<Option<Trace>> {
        if self.memory.is_some() {
            ptrace::cont(self.pid, None)?;
        }
        match waitpid(self.pid, None)? {
            WaitStatus::Stopped(_, BEGIN) => {}
            WaitStatus::Exited(_, 0) => return Ok(None),
            status => return Err(format!("the traced process failed: {status:?}").into()),
        }
        self.memory = Some(File::open(format!("/proc/{}/mem", self.pid))?);
        let class = self
            .classes
            .next()
            .ok_or("the traced process is silent")??;

        let mut steps = Vec::new();
        loop {
            if steps.len() < limit {
                steps.push(self.pending_step()?);
                ptrace::step(self.pid, None)?;
            } else {
                ptrace::cont(self.pid, None)?;
            }
            match waitpid(self.pid, None)? {
                WaitStatus::Stopped(_, Signal::SIGTRAP) => {}
                WaitStatus::Stopped(_, END) => return Ok(Some(Trace { class, steps })),
                status => return Err(format!("the traced process failed: {status:?}").into()),
            }
        }
    }

    /// What the child is about to execute.
    fn pending_step(&mut self) -> Result<Step> {
        let registers = ptrace::getregs(self.pid)?;
        let address = registers.rip;
        if let (false, Some(memory)) = (self.decoded.contains_key(&address), &self.memory) {
            let mut bytes = [0; 15];
            let length = memory.read_at(&mut bytes, address)?;
            let instruction = Decoder::with_ip(64, &bytes[..length], address, 0).decode();
            if instruction.is_invalid() {
                return Err(format!("cannot decode {bytes:02x?}").into());
            }
            let accesses = InstructionInfoFactory::new()
                .info(&instruction)
                .used_memory()
                .to_vec();
            self.decoded.insert(address, (instruction, accesses));
        }
        let mut data = [0; 2];
        for (slot, access) in data.iter_mut().zip(&self.decoded[&address].1) {
            let found = access.virtual_address(0, |register, _, _| value(&registers, register));
            *slot = found.ok_or_else(|| format!("no address for {}", self.describe(address)))?;
        }
        Ok(Step {
            instruction: address,
            data,
        })
    }

    /// An instruction that was traced, with its place in the file that `objdump -d` would show.
    pub fn describe(&self, address: u64) -> String {
        let maps = std::fs::read_to_string(format!("/proc/{}/maps", self.pid)).unwrap_or_default();
        let base = maps
            .split('-')
            .next()
            .and_then(|hex| u64::from_str_radix(hex, 16).ok());
        let text = self
            .decoded
            .get(&address)
            .map(|(instruction, _)| instruction.to_string());
        let offset = address.wrapping_sub(base.unwrap_or(0));
        format!("{offset:x}, `{}`", text.unwrap_or_default())
    }
}

impl Drop for Tracer {
    fn drop(&mut self) {
        // Once `next` has seen the child's exit, its number may be another process's.
        if ptrace::getregs(self.pid).is_ok() {
            let _ = self.process.kill();
            let _ = self.process.wait();
        }
        let _ = sched_setaffinity(THIS_THREAD, &self.affinity);
    }
}

/// A register as part of an address. A vector, as in a gather, has no value here.
fn value(r: &Registers, register: Register) -> Option<u64> {
    let general = [
        r.rax, r.rcx, r.rdx, r.rbx, r.rsp, r.rbp, r.rsi, r.rdi, r.r8, r.r9, r.r10, r.r11, r.r12,
        r.r13, r.r14, r.r15,
    ];
    match register {
        Register::FS => Some(r.fs_base),
        Register::GS => Some(r.gs_base),
        _ if register.is_segment_register() => Some(0),
        _ if register.is_gpr() => Some(general[register.full_register().number()]),
        _ => None,
    }
}
