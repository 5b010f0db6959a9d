% Octave on matrices that hold a NaN or an Inf. Each line says how a call ended.
warning("off", "all");
calls = {@rcond, @inv, @(A) A \ ones(3, 1), @(A) rcond(triu(A)), @(A) rcond(A * 1i), @(A) sylvester(eye(3), eye(3), A)};
for flaw = [NaN, Inf]
  for place = [1, 6, 7, 9]
    A = 4 * eye(3) + 1;
    A(place) = flaw;
    for k = 1:numel(calls)
      try
        result = calls{k}(A);
        ending = "returned";
      catch
        ending = "error";
      end
      printf("%d:%g:%d %s\n", k, flaw, place, ending);
    end
  end
end
