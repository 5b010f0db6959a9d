% Octave's caller of the Sylvester solve. It prints one named result per line.
show = @(name, X) printf("%s%s\n", name, sprintf(" %.17g", [real(X(1:7:end)), imag(X(1:7:end))]));
randn("state", 1);
A = randn(130);
B = randn(70);
C = randn(130, 70);
show("real", sylvester(A, B, C));
show("complex", sylvester(A + 1i * A', B, C));
