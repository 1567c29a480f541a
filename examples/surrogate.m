% Fits a surrogate to 40 runs of a function, predicts with it, and ranks its inputs.
simulate = @(x) 1 + 2 * x(:, 1) .* x(:, 2) + sin(3 * x(:, 1));

x = lassokrig.latin_hypercube(40, [0, 0], [2, 1]);
model = lassokrig.Model.fit(x, simulate(x), 'method', 'lasso', 'input_names', {'a', 'b'});
disp(model);

[value, sd] = predict(model, [1.2, 0.4]);
fprintf('predicted %.4f +- %.2g, true %.4f\n', value, sd, simulate([1.2, 0.4]));
indices = sobol(model);
fprintf('total Sobol'' indices: %.2f, %.2f\n', indices.total);
assert(abs(value - simulate([1.2, 0.4])) < 0.01);
