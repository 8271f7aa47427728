\\ Prints frobenius.json:  gp -q -f frobenius.gp > frobenius.json
default(parisizemax, 2^31);
default(debugmem, 0);
setrand(2);

\\ The generator of a field. That of a prime field is 1.
field(p, n) = if(n == 1, ffgen(p)^0, ffgen(ffinit(p, n), 't));
size(t) = t.p^t.f;
element(t, index) = subst(Pol(digits(index, t.p)), x, t) * t^0;
randpoly(t, degree) = sum(i = 0, degree, random(t) * x^i);
nonzero(t) = my(a = 0); while(!a, a = random(t)); a;
nonsquare(t) = my(a = 1); while(issquare(a), a = random(t)); a;

quoted(numbers) = Str([Str(n) | n <- numbers]);
indices(t, poly) = quoted([if(c, subst((c * t^0).pol, variable(t.mod), t.p), 0) | c <- Vecrev(poly)]);

separator = "[";
record(kind, t, h, f, P) =
{
  my(modulus = if(t.f == 1, [], Vecrev(t.mod)));
  printf("%s\n{\"kind\": \"%s\", \"p\": \"%d\", \"modulus\": %s, \"h\": %s, \"f\": %s, \"frobenius\": %s}",
    separator, kind, t.p, quoted(modulus), indices(t, h), indices(t, f), quoted(Vecrev(P)));
  separator = ",";
}

smooth_chart(h, f) = poldegree(gcd(h, h'^2 * f + f'^2)) == 0;
smooth(t, h, f) =
{
  my(g = h^2 + 4*f, reverse = (poly, n) -> Pol(Vecrev(poly, n + 1)));
  if(t.p > 2, return(poldegree(g) > 4 && issquarefree(g)));
  h && smooth_chart(h, f) && smooth_chart(reverse(h, 3), reverse(f, 6));
}

\\ hyperellcharpoly takes characteristic 2 only over F_2. Over its extensions, count the points.
ordinates(b, c) = if(!b, 1, if(trace(c / b^2) == 0, 2, 0));
points(t, h, f) =
{
  my(count = ordinates(polcoef(h, 3) * t^0, polcoef(f, 6)));
  for(i = 0, size(t) - 1, my(a = element(t, i)); count += ordinates(subst(h, x, a), subst(f, x, a)));
  count;
}
by_counting(t, h, f) =
{
  my(q = size(t), T = field(2, 2 * t.f), up = ffembed(t, T));
  my(a1 = points(t, h, f) - q - 1, a2 = (points(T, ffmap(up, h), ffmap(up, f)) - q^2 - 1 + a1^2) / 2);
  x^4 + a1*x^3 + a2*x^2 + q*a1*x + q^2;
}
residues(t, poly) = Mod(1, t.p) * Pol([polcoef((c * t^0).pol, 0) | c <- Vec(poly)]);
frobenius(t, h, f) =
{
  if(t.f == 1, hyperellcharpoly([residues(t, f), residues(t, h)]),
    t.p == 2, by_counting(t, h, f),
    hyperellcharpoly((h^2 + 4*f) * t^0));
}
curve(kind, t, h, f) = record(kind, t, h * t^0, f * t^0, frobenius(t, h * t^0, f * t^0));

\\ The polynomial over an extension of degree n.
extended(P, n) = charpoly(Mod(x, P)^n);

random_curves(t, count) =
{
  for(i = 1, count,
    my(h, f, quintic = i % 3 == 1);
    until(smooth(t, h, f), h = randpoly(t, 3 - quintic); f = randpoly(t, 6 - quintic));
    curve("random", t, h, f));
}

\\ The Jacobian of y^2 = g(x^2) is isogenous to the product of y^2 = g(x) and y^2 = x^3 g(1/x).
elliptic(t, g) =
{
  my([a, b, c, d] = Vec(g), E = ellinit([0, b, 0, a*c, a^2*d] * t^0));
  x^2 - ellap(E)*x + size(t);
}
product(t, g) = record("product", t, 0, subst(g, x, x^2) * t^0, elliptic(t, g) * elliptic(t, polrecip(g)));

{
  foreach([[2, 1], [2, 2], [2, 3], [2, 4], [2, 5], [2, 7], [3, 1], [3, 2], [3, 3], [5, 1], [5, 2], [5, 3],
      [7, 1], [7, 2], [11, 1], [13, 1], [17, 1], [19, 1], [23, 1], [101, 1]],
    F, random_curves(field(F[1], F[2]), 6));
  foreach([[31, 2], [31, 3], [251, 2], [1021, 1]], F, random_curves(field(F[1], F[2]), 3));
  curve("random", field(37, 1), 0, x^5 + 12*x^4 + 13*x^3 + 15*x^2 + 33*x);

  \\ Groups of small exponent, and their twists.
  foreach([3, 5, 7, 11, 13, 23, 29, 31, 47], p,
    my(t = field(p, 2));
    foreach([1, nonsquare(t)], c, curve("small exponent", t, 0, c * (x^5 - x))));
  foreach([17, 19, 23, 47, 71, 127], p,
    curve("small exponent", field(p, 1), 0, x^5 - x);
    curve("small exponent", field(p, 1), 0, x^6 + 1));
  foreach([5, 11, 17, 23, 47], p,
    my(t = field(p, 2), c = ffprimroot(t));
    for(i = 0, 3, curve("small exponent", t, 0, x^6 + c^i)));
  foreach([5, 6, 8], n,
    foreach([x^5, x^5 + x^3, x^5 + x^3 + 1], f,
      record("small exponent", field(2, n), 1, f, extended(frobenius(field(2, 1), 1, f), n))));
  foreach([[17, 1], [29, 1], [5, 2], [3, 3], [65521, 1]], F,
    my(t = field(F[1], F[2]), g);
    for(i = 1, 4,
      \\ A palindrome gives the square of one elliptic curve.
      until(poldegree(g) == 3 && polcoef(g, 0) && issquarefree(g),
        g = randpoly(t, 3); if(i % 2, g += polrecip(g)));
      product(t, g)));

  \\ Each of the ten twists of y^2 = x^5 + b, for each residue of p and q modulo 5.
  foreach([[11, 1], [31, 1], [41, 1], [211, 1], [7, 1], [13, 1], [19, 1], [11, 2], [11, 3], [7, 2],
      [19, 2], [29, 2], [3, 3], [3, 4], [7, 4]], F,
    my(t = field(F[1], F[2]), c = ffprimroot(t));
    for(i = 0, gcd(10, size(t) - 1) - 1, curve("binomial", t, 0, x^5 + c^i)));
  for(i = 1, 6,
    my(t = field(61, 1), h = randpoly(t, 3), a = nonzero(t), b = nonzero(t));
    curve("binomial", t, 0, a * (x - i)^5 + b);
    curve("binomial", t, h, a * x + b * x^6 - h^2 / 4));

  \\ At the limit of 2^24 elements.
  curve("limit", field(3, 15), 0, randpoly(field(3, 15), 6));
  my(t = field(precprime(2^24), 1), g = randpoly(t, 3));
  record("limit", t, 0, subst(g, x, x^2), elliptic(t, g) * elliptic(t, polrecip(g)));
  my(t = field(4093, 2), f = x^5 - x);
  record("limit", t, 0, f, extended(frobenius(field(4093, 1), 0, f), 2));
  my(h = x^3 + x + 1, f = x^6 + x^5 + x^4 + x^3 + x);
  if(!smooth(field(2, 1), h * Mod(1, 2), f * Mod(1, 2)), error("singular"));
  record("limit", field(2, 24), h, f, extended(frobenius(field(2, 1), h, f), 24));
}
print("\n]");
quit
