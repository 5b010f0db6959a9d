% An ordinary Octave program. It prints one named result per line.
show = @(name, values) printf("%s%s\n", name, sprintf(" %.17g", values));
randn("state", 1);
n = 120;
A = randn(n);
Z = complex(A, randn(n));
show("general", rcond(A));
show("complex", rcond(Z));
show("triangular", rcond(triu(A) + 10 * eye(n)));
show("definite", rcond(A * A' + eye(n)));
show("solve", A \ ones(n, 1));
[V, D] = eig(Z);
[~, order] = sort(real(diag(D)));
show("eigenvectors", abs(V(:, order)));
