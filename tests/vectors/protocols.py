"""A second implementation of docs/formats.md, in plain integers. It prints protocols.json,
or with the argument `additions` or `labels`, the file of that name. With `short`, it checks
short-signatures.txt.

It shares no code with the crate: it adds by Cantor's algorithm, and decodes by trying every
square root and encoding the result. Run it in this folder.
"""

import hashlib
import hmac
import itertools
import json
import sys


def xmd(message, tag, length):
    if len(tag) > 255:
        tag = hashlib.sha512(b"H2C-OVERSIZE-DST-" + tag).digest()
    tag += bytes([len(tag)])
    first = hashlib.sha512(bytes(128) + message + length.to_bytes(2, "big") + b"\0" + tag).digest()
    output, block = b"", bytes(64)
    while len(output) < length:
        mixed = bytes(a ^ b for a, b in zip(first, block))
        block = hashlib.sha512(mixed + bytes([len(output) // 64 + 1]) + tag).digest()
        output += block
    return output[:length]


class Curve:
    """Polynomials are lists, constant term first. A divisor is a pair (u, v)."""

    def __init__(self, name):
        with open(name + ".json") as file:
            data = json.load(file)
        self.name = name
        self.p, self.n = int(data["p"]), int(data["order"])
        self.f = [int(a) for a in data["f"]]
        self.g = tuple([int(a) for a in data["generator"][key]] for key in "uv")

    def combine(self, *products):
        """The sum of a·b over the pairs (a, b)."""
        out = [0] * 16
        for a, b in products:
            for i, x in enumerate(a):
                for j, y in enumerate(b):
                    out[i + j] = (out[i + j] + x * y) % self.p
        while out and out[-1] == 0:
            out.pop()
        return out

    def divide(self, a, b):
        quotient = []
        while len(a) >= len(b):
            term = [0] * (len(a) - len(b)) + [a[-1] * pow(b[-1], -1, self.p)]
            quotient = self.combine((quotient, [1]), (term, [1]))
            a = self.combine((a, [1]), (term, [-x for x in b]))
        return quotient, a

    def bezout(self, a, b):
        if not b:
            return a, [1], []
        quotient, remainder = self.divide(a, b)
        d, x, y = self.bezout(b, remainder)
        return d, y, self.combine((x, [1]), (y, [-c for c in quotient]))

    def add(self, first, second):
        (u1, v1), (u2, v2), mix = first, second, self.combine
        d1, e1, e2 = self.bezout(u1, u2)
        d, c1, c2 = self.bezout(d1, mix((v1, [1]), (v2, [1])))
        u = self.divide(mix((u1, u2)), mix((d, d)))[0]
        chord = mix((e1, mix((u1, v2))), (e2, mix((u2, v1))))
        v = self.divide(mix((c1, chord), (c2, mix((v1, v2), (self.f, [1])))), d)[0]
        v = self.divide(v, u)[1]
        while len(u) > 3:
            u = self.divide(mix((self.f, [1]), (v, [-x for x in v])), u)[0]
            v = self.divide(mix((v, [-1])), u)[1]
        return mix((u, [pow(u[-1], -1, self.p)])), v

    def multiply(self, k, divisor):
        total = ([1], [])
        for bit in bin(k)[2:]:
            total = self.add(total, total)
            if bit == "1":
                total = self.add(total, divisor)
        return total

    def encode(self, divisor):
        """For degree 2 and the identity, which are all that these vectors meet."""
        if len(divisor[0]) == 1:
            return bytes(32)
        ((r, q, _), (t, s)), p = divisor, self.p
        c = -q * pow(2, -1, p)
        h = (s * c + t) % p
        a, b = (h * h - (c * c - r) * s * s) % p % 2, (h or s) % 2
        return (q | a << 127).to_bytes(16, "little") + (r | b << 127).to_bytes(16, "little")

    def roots(self, x):
        """By Cipolla's method."""
        p = self.p
        if pow(x, p // 2, p) != 1:
            return []
        a = next(a for a in range(p) if pow(a * a - x, p // 2, p) == p - 1)
        power = [1]
        for bit in bin((p + 1) // 2)[2:]:
            power = self.combine((self.combine((power, power)), [a, 1] if bit == "1" else [1]))
            power = self.divide(power, [(x - a * a) % p, 0, 1])[1]
        return [power[0], p - power[0]]

    def is_encoding(self, string):
        return self.decode(string) is not None

    def decode(self, string):
        q, r = (int.from_bytes(half, "little") % 2**127 for half in (string[:16], string[16:]))
        p, half = self.p, pow(2, -1, self.p)
        low, slope = self.divide(self.f, [r, q, 1])[1]
        c = -q * half
        centred = low + slope * c
        for m in self.roots((centred**2 - (c * c - r) * slope**2) % p):
            for h in self.roots((centred + m) * half % p):
                s = slope * pow(2 * h, -1, p) % p
                divisor = [r, q, 1], [(h - s * c) % p, s]
                if q < p and r < p and self.encode(divisor) == string:
                    return divisor
        return None

    def hash_to_scalar(self, tag, message):
        return int.from_bytes(xmd(message, tag, 48), "big") % self.n

    def hash_to_group(self, tag, message):
        seed = xmd(message, tag, 64)
        candidates = (xmd(seed + i.to_bytes(4, "big"), tag, 32) for i in range(309))
        return next(filter(self.is_encoding, candidates))

    def hash_to_group_v2(self, tag: bytes, message: bytes) -> bytes:
        seed = xmd(message, tag, 64)
        blocks = (xmd(seed + j.to_bytes(4, "big"), tag, 64 * 16) for j in itertools.count())
        candidates = (
            divmod(int.from_bytes(block[i : i + 16], "little"), 2**127)
            for block in blocks
            for i in range(0, len(block), 16)
        )
        points = (
            ([-x % self.p, 1], [y])
            for parity, x in candidates
            for y in self.roots(sum(a * x**i for i, a in enumerate(self.f)) % self.p)
            if x < self.p and y % 2 == parity
        )
        total: tuple[list[int], list[int]] = ([1], [])
        for point in itertools.islice(points, 5):
            total = self.add(total, point)
        return self.encode(total)

    def derive(self, kind: bytes, seed: bytes) -> int:
        return self.hash_to_scalar(b"genus2-v1-" + kind + b"-seed", seed) or 1

    def public_key(self, x):
        return self.encode(self.multiply(x, self.g))

    def sign(self, x: int, noise: bytes, message: bytes, kind: bytes = b"") -> bytes:
        key, tag = self.public_key(x), b"genus2-v1-schnorr-" + kind
        k = self.hash_to_scalar(tag + b"nonce", scalar(x) + key + noise + message)
        commitment = self.public_key(k)
        e = self.hash_to_scalar(tag + b"challenge", commitment + key + message)
        return commitment + scalar((k + e * x) % self.n)

    def short_hash(self, kind: str, prefix: bytes, context: bytes, message: bytes) -> bytes:
        tag = f"genus2-short-{self.name}-{kind}\0".encode()
        length = len(context).to_bytes(8, "big")
        return hashlib.sha512(tag + prefix + length + context + message).digest()

    def short_multiplier(self, c: bytes) -> int:
        base = pow(3, (self.n - 1) // 5, self.n) if self.name == "bk127" else 2**32
        return sum(int.from_bytes(c[4 * i :][:4], "little") * base**i for i in range(4)) % self.n

    def sign_short(self, x: int, noise: bytes, context: bytes, message: bytes) -> bytes:
        digest = self.short_hash("nonce", scalar(x) + noise, context, message)
        k = int.from_bytes(digest, "little") % self.n
        keys = self.public_key(k) + self.public_key(x)
        c = self.short_hash("challenge", keys, context, message)[:16]
        return c + scalar((k + self.short_multiplier(c) * x) % self.n)

    def verify_short(self, key: bytes, context: bytes, message: bytes, signature: bytes) -> bool:
        c, s = signature[:16], int.from_bytes(signature[16:], "little")
        minus_ea = self.multiply(self.n - self.short_multiplier(c), self.decode(key))
        keys = self.encode(self.add(self.multiply(s, self.g), minus_ea)) + key
        return s < self.n and self.short_hash("challenge", keys, context, message)[:16] == c

    def declared_name(self) -> str:
        """What the curve is called in a label, if `curve!` declares it."""
        numbers = b"".join(x.to_bytes(16, "little") for x in [self.p - 1, *self.f[:4]])
        digest = hashlib.sha512(b"genus2-curve-label" + numbers + self.encode(self.g))
        return "curve-" + digest.hexdigest()[:16]


def scalar(k):
    return k.to_bytes(32, "little")


def hkdf(secret: bytes, info: bytes, length: int) -> bytes:
    """For at most 64 bytes."""
    extracted = hmac.digest(bytes(64), secret, "sha512")
    return hmac.digest(extracted, info + b"\1", "sha512")[:length]


def vectors(curve):
    messages = [b"", b"abc", bytes(range(200))]
    secrets = [1, curve.n - 1, curve.hash_to_scalar(b"secret", b"")]
    hashes = [
        {
            "tag": tag,
            "message": message,
            "scalar": scalar(curve.hash_to_scalar(tag, message)),
            "element": curve.hash_to_group(tag, message),
        }
        for tag in (b"genus2 test", b"long" * 64)
        for message in messages
    ]
    signatures = [
        {
            "secret": scalar(x),
            "key": curve.public_key(x),
            "noise": noise,
            "message": message,
            "signature": curve.sign(x, noise, message),
        }
        for x, message in zip(secrets, messages)
        for noise in (bytes(32), b"\x5a" * 32)
    ]
    exchanges = []
    for x, context in zip(secrets, messages):
        shared = curve.public_key(x * 1009 * secrets[2] % curve.n)
        exchanges.append(
            {
                "secret": scalar(x),
                "theirs": curve.public_key(1009 * secrets[2] % curve.n),
                "shared": shared,
                "context": context,
                "key": hkdf(shared, context, 42),
            }
        )
    return {"hashes": hashes, "signatures": signatures, "exchanges": exchanges}


def additions(curve: Curve) -> dict[str, object]:
    messages = [b"", b"abc", bytes(200)]
    seeds = [bytes(32), b"\xff" * 32, bytes(range(32))]
    hashes = [
        {"tag": tag, "message": message, "element": curve.hash_to_group_v2(tag, message)}
        for tag in (b"genus2-test", b"long" * 64)
        for message in messages
    ]
    keys, encapsulations = [], []
    for seed, message, context in zip(seeds, messages, [b"", b"purpose", bytes(300)]):
        x, prefix = curve.derive(b"schnorr", seed), len(context).to_bytes(8, "big") + context
        digest = hashlib.sha512(message).digest()
        keys.append(
            {
                "seed": seed,
                "signing": scalar(x),
                "exchange": scalar(curve.derive(b"dh", seed)),
                "context": context,
                "message": message,
                "with_context": curve.sign(x, bytes(32), prefix + message, b"context-"),
                "prehashed": curve.sign(x, bytes(32), prefix + digest, b"prehashed-"),
            }
        )
        static, ephemeral = curve.derive(b"kem", seed), curve.derive(b"kem", b"\x5a" * 32)
        key, ciphertext = curve.public_key(static), curve.public_key(ephemeral)
        secret = curve.public_key(static * ephemeral % curve.n)
        shared = hkdf(secret, b"genus2-v1-kem" + ciphertext + key, 32)
        encapsulations.append(
            {"seed": seed, "key": key, "ciphertext": ciphertext, "shared": shared}
        )
    suite = f"FROST-{curve.name}-SHA512-v1".encode()
    tags = [suite + b"rho", b"genus2-v1-schnorr-challenge"]
    tags += [suite + purpose for purpose in (b"nonce", b"dkg", b"id")]
    frost = [scalar(curve.hash_to_scalar(tag, b"m")) for tag in tags]
    frost += [xmd(b"m", suite + purpose, 64) for purpose in (b"msg", b"com")]
    return {"hashes_v2": hashes, "keys": keys, "encapsulations": encapsulations, "frost": frost}


def labels(curve: Curve) -> dict[str, object]:
    seed = bytes(range(32))
    x, exchange, kem = (curve.derive(kind, seed) for kind in (b"schnorr", b"dh", b"kem"))
    values = {
        "schnorr-secret-key": scalar(x),
        "schnorr-public-key": curve.public_key(x),
        "schnorr-signature": curve.sign(x, bytes(32), b"m"),
        "schnorr-short-signature": curve.sign_short(x, b"\x5a" * 32, b"c", b"m"),
        "dh-secret-key": scalar(exchange),
        "dh-public-key": curve.public_key(exchange),
        "kem-secret-key": seed,
        "kem-public-key": curve.public_key(kem),
    }
    randomizer = f"FROST-{curve.name}-SHA512-v1randomizer".encode()
    return {
        "texts": [f"genus2:{curve.name}:{role}:{value.hex()}" for role, value in values.items()],
        "declared": curve.declared_name(),
        "randomizer": scalar(curve.hash_to_scalar(randomizer, b"m")),
    }


def check_short_signatures() -> None:
    with open("short-signatures.txt") as file:
        lines = [line.split() for line in file]
    for name, verdict, *fields in lines:
        secret, context, message, signature = (bytes.fromhex(f.strip("-")) for f in fields)
        curve, x = Curve(name), int.from_bytes(secret, "little")
        is_good = curve.verify_short(curve.public_key(x), context, message, signature)
        assert is_good == (verdict != "refuses")
        is_ours = curve.sign_short(x, bytes(32), context, message) == signature
        assert is_ours == (verdict == "signs")
    print(f"{len(lines)} short signatures agree.")


if sys.argv[1:] == ["short"]:
    check_short_signatures()
else:
    curves = map(Curve, ("bk127", "generic127"))
    compute = {"": vectors, "additions": additions, "labels": labels}["".join(sys.argv[1:])]
    results = {str(curve.n): compute(curve) for curve in curves}
    print(json.dumps(results, indent=1, default=bytes.hex))
