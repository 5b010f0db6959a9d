% Eigenvalues, whose lines must not change at all, and eigenvectors with their signs and phases.
show = @(name, values) printf("%s%s\n", name, sprintf(" %.17g", [real(values(:)); imag(values(:))]));
randn("state", 1);
for n = [2, 5, 40]
  dense = randn(n);
  jordan = 2 * eye(n) + diag(ones(n - 1, 1), 1);
  repeated = triu(abs(dense), 1) + diag(floor((1:n) / 2));
  rotations = kron(diag(1:n), [1, 2; -2, 1]);
  for matrix = {dense, jordan, repeated, rotations}
    % A rotation's vectors have two entries of equal size. In complex arithmetic rounding decides which is made real.
    for A = {matrix{1}, (matrix{1} + triu(matrix{1}, 1)) * (1 + 0.5i)}
      [V, D, W] = eig(A{1});
      show("values", diag(D));
      show("right", V);
      show("left", W);
    end
  end
end
