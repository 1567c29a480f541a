! Prints what report.c prints, through the Fortran module.
module reporting
  use, intrinsic :: iso_fortran_env, only: dp => real64, int64
  use lassokrig
  implicit none
  integer, parameter :: n = 30, m = 4, d = 3
  real(dp), parameter :: lower(d) = [0.0_dp, 0.25_dp, 0.5_dp], upper(d) = [1.0_dp, 0.75_dp, 2.0_dp]
  character(*), parameter :: all = '(*(g0, :, 1x))'
  real(dp) :: x(n, d), y(n), queries(m, d), more(m)

contains

  function with(name, value) result(options)
    character(*), intent(in) :: name
    integer, intent(in) :: value
    type(lassokrig_options) :: options
    call options%set(name, value)
  end function

  subroutine report_mean(label, model)
    character(*), intent(in) :: label
    type(lassokrig_model), intent(in) :: model
    real(dp) :: mean(m)
    call model%predict(queries, mean)
    print all, label, mean
  end subroutine

  subroutine report_member(model, k)
    type(lassokrig_model), intent(in) :: model
    integer, intent(in) :: k
    real(dp) :: value, gradient(d + 2), shifts(2)
    integer :: term, signs(2)
    print all, "@member", model%member_weight(k), model%member_name(k), &
      model%formula(k, digits=4), model%coefficients(k)
    do term = 1, size(model%coefficients(k))
      print all, model%term_name(term, k)
    end do
    call model%transform(signs(1), shifts(1), member=k)
    call model%transform(signs(2), shifts(2), input=d, member=k)
    print all, model%basis_coefficients(k), signs(1), shifts(1), signs(2), shifts(2)
    call model%log_likelihood_at(upper, 2.0_dp, 0.125_dp, value, gradient, k)
    print all, "@process", model%kernel(k), model%length_scales(k), model%variance(k), &
      model%noise(k), model%jitter(k), model%log_likelihood(k), value, gradient, &
      model%evaluation_count(k)
  end subroutine

  subroutine report_predictions(model)
    type(lassokrig_model), intent(in) :: model
    real(dp) :: table(n, d + 1), lists(3, m), slopes(m, d, 3), covariance(m, m), samples(m, 2)
    integer :: i
    print all, "@description", model%method(), model%solver(), model%input_name(1), &
      model%input_name(2), model%input_name(3), model%response_name(), model%summary()
    do i = 1, model%warning_count()
      print all, model%warning(i)
    end do
    call model%data(table(:, :d), table(:, d + 1))
    print all, "@data", model%row_count(), model%input_count(), transpose(table(:, :d)), &
      table(:, d + 1)
    call model%predict(queries, lists(1, :), lists(2, :), lists(3, :))
    print all, "@predict", transpose(lists)
    call model%predict_gradient(queries, slopes(:, :, 1), slopes(:, :, 2))
    call model%predict_gradient(queries, slopes(:, :, 3))
    print all, "@gradient", (transpose(slopes(:, :, i)), i = 1, 3)
    call model%predict_covariance(queries, lists(1, :), covariance)
    call model%sample(queries, samples, seed=7)
    print all, "@covariance", lists(1, :), covariance, "@sample", transpose(samples)
  end subroutine

  subroutine report_analysis(model)
    type(lassokrig_model), intent(in) :: model
    real(dp) :: residuals(n), sd(n), a(4), sobol(d, 4), point(d)
    call model%leave_one_out(residuals, sd, a(1))
    print all, "@validation", residuals, sd, a(1)
    call model%validate(residuals, sd, a(1), with("folds", 3))
    print all, residuals, sd, a(1)
    call model%moments(a(1), a(2), a(3), a(4), with("samples", 64))
    call model%sobol(sobol(:, 1), sobol(:, 2), sobol(:, 3), sobol(:, 4), with("samples", 64))
    print all, "@sensitivity", a, sobol
    call model%sobol_group([1, 3], a(1), a(2), a(3), a(4), with("samples", 64))
    print all, a
    call model%expected_improvement(queries, a, with("target", 4))
    print all, "@suggest", a
    call model%suggest(point, a(1), options=with("max_evaluations", 200))
    print all, point, a(1)
    call model%suggest(point, a(1), lower, upper, with("max_evaluations", 200))
    print all, point, a(1)
  end subroutine

  subroutine report_path(path)
    type(lassokrig_path), intent(in) :: path
    real(dp), allocatable :: values(:), lambdas(:), errors(:), standard_errors(:)
    real(dp) :: intercept
    integer :: i
    print all, "@path", path%step_count(), path%column_count(), lassokrig_stop_name(path%stop())
    do i = 1, path%column_count()
      print all, path%column_name(i)
    end do
    print all, path%lambdas(), path%l1_norms()
    do i = 0, path%step_count() - 1
      print all, path%entries(i) - 1, "/", path%drops(i) - 1
    end do
    allocate(values(path%column_count()))
    call path%coefficients(LKR_AT_STEP, 1.5_dp, intercept, values)
    print all, path%set_aside() - 1, intercept, values
    call path%coefficients(LKR_AT_LAMBDA, 0.5_dp, intercept, values)
    call path%curve(lambdas, errors, standard_errors)
    print all, intercept, values, lambdas, errors, standard_errors
  end subroutine

  subroutine report_paths()
    type(lassokrig_options) :: options
    type(lassokrig_path) :: path
    real(dp) :: a(2), values(d), predictions(m)
    call options%set("variant", "lar")
    call options%set("refit", .true.)
    call path%fit(x, y, options)
    call path%refit(2, a(1), values, a(2))
    call path%predict(LKR_AT_L1_NORM, 2.0_dp, queries, predictions)
    print all, "@refit", a(1), values, a(2), predictions
    call report_path(path)
    call path%cross_validate(x, y, with("folds", 5))
    call path%choice(a(1), a(2))
    print all, "@choice", a
    call report_path(path)
  end subroutine

  subroutine report_basis(basis)
    type(lassokrig_basis), intent(in) :: basis
    real(dp), allocatable :: design(:, :)
    integer :: term
    print all, "@basis", basis%term_count(), basis%input_count()
    do term = 1, basis%term_count()
      print all, basis%term_name(term), basis%term_degrees(term)
    end do
    allocate(design(m, basis%term_count()))
    call basis%evaluate(queries, design)
    print all, transpose(design)
  end subroutine

  subroutine own_terms(at, values)
    real(dp), intent(in) :: at(:)
    real(dp), intent(out) :: values(:)
    values = [1.0_dp, at(1) * at(3)]
  end subroutine

  real(dp) function bowl(at)
    real(dp), intent(in) :: at(:)
    bowl = (at(1) - 0.5_dp) * (at(1) - 0.5_dp) + at(2) * at(3)
  end function

  subroutine report_bases_and_searches()
    type(lassokrig_basis) :: basis, other
    type(lassokrig_options) :: options
    type(lassokrig_model) :: model
    real(dp) :: design(5, d), point(d), value
    integer(int64) :: evaluations
    integer :: reason
    call basis%polynomial(d, with("degree", 1))
    call report_basis(basis)
    call basis%polynomial(x)
    call report_basis(basis)
    call basis%with_degrees(reshape([0, 3, 0, 1, 0, 0], [2, d]), other)
    call report_basis(other)
    call basis%from_function(own_terms, d, ["one    ", "product"])
    call options%set("method", "universal")
    call model%fit(x, y, options, basis)
    print all, "@own_terms", model%formula()
    call report_mean("@own_mean", model)
    call lassokrig_latin_hypercube(design, lower, upper, with("seed", 5))
    call lassokrig_minimize(bowl, lower, upper, point, value, evaluations, reason, with("seed", 5))
    print all, "@searches", transpose(design), point, value, evaluations, lassokrig_stop_name(reason)
  end subroutine

  subroutine report_advice(advice)
    type(lassokrig_advice), intent(in) :: advice
    print all, "@advice", transpose(advice%x), advice%values, merge(1, 0, advice%exploring), &
      transpose(advice%bounds), advice%response - 1
    if (advice%best_row > 0) print all, "best", advice%best_row - 1, merge(1, 0, advice%is_feasible)
    if (allocated(advice%optimum)) print all, advice%optimum, advice%mean, advice%sd, advice%chance
    print all, merge(1, 0, advice%converged), advice%notes
  end subroutine

  subroutine report_study(model, points)
    type(lassokrig_model), intent(in) :: model
    real(dp), intent(in) :: points(:, :)
    type(lassokrig_options) :: options(4)
    type(lassokrig_advice) :: advice
    real(dp) :: a(5), design(5, d)
    call options(1)%set("max_evaluations", 200)
    options(2) = options(1)
    call options(1)%set("constraints", "mass<=4")
    call options(1)%set("pending_runs", points)
    call model%advise(2, advice, options=options(1))
    call report_advice(advice)
    call options(2)%set("response", "cost")
    call options(2)%set("criterion", "sd")
    call model%advise(2, advice, lower, upper, options(2))
    call report_advice(advice)
    call options(3)%set("response", "mass")
    call options(3)%set("above", 4)
    call options(3)%set("relative_error", 0.2_dp)
    call model%probability(a(1), a(2), a(3), a(4), a(5), options(3))
    call options(4)%set("ranges", "a=0:1, n=0:9:int, material=steel,alu,tin")
    call options(4)%set("existing_runs", points)
    call lassokrig_latin_hypercube(design, options=options(4))
    print all, "@probability", a, "@design", transpose(design)
  end subroutine

  subroutine report_responses()
    type(lassokrig_options) :: options
    type(lassokrig_model) :: model, one
    type(lassokrig_evaluator) :: evaluator
    type(lassokrig_learner) :: learner
    real(dp) :: four(2, 4), jacobian(2, d)
    real(dp) :: mixed(n + m, d), both(n + m, 2), at(m, 2, 3), folds(n, 2, 2), q2(2), mean(m)
    integer :: i
    mixed(:n, :) = x
    mixed(n + 1:, :) = queries
    mixed(:, 3) = [(mod(i, 3), i = 0, n + m - 1)]
    both = reshape([y, more, mixed(:, 1) * mixed(:, 2)], shape(both))
    call options%set("method", "ordinary")
    call options%set("response_names", ["mass", "cost"])
    call options%set("levels", [character(20) :: "", "", 'steel,alu,"a, b"'])
    call options%set("failed_runs", mixed(n + 1:, :))
    call model%fit(mixed(:n, :), both(:n, :), options)
    print all, "@responses", model%response_count(), model%component_count(), &
      model%response_name(1), model%response_name(2)
    do i = 0, model%level_count(3) - 1
      print all, model%level_name(3, i)
    end do
    print all, model%to_bytes()
    call model%predict(mixed(n + 1:, :), at(:, :, 1), at(:, :, 2), at(:, :, 3))
    print all, "@predict_responses", (transpose(at(:, :, i)), i = 1, 3)
    call evaluator%create(model, [2, 1])
    call evaluator%predict(mixed(n + 1, :), four(:, 1), jacobian, four(:, 2), four(:, 3), &
                           four(:, 4))
    print all, "@evaluator", model%memory(), evaluator%input_count(), evaluator%response_count(), &
      four, transpose(jacobian)
    call learner%create(model, with("max_rows", 32))
    call learner%add(mixed(n + 1:, :), both(n + 1:, :))
    call evaluator%follow(learner)
    call evaluator%predict(mixed(n + 1, :), four(:, 1))
    call learner%model(one)
    print all, "@learner", one%row_count(), four(:, 1)
    call model%validate_responses(folds(:, :, 1), folds(:, :, 2), q2, with("folds", 2))
    print all, "@validate_responses", (transpose(folds(:, :, i)), i = 1, 2), q2
    call report_study(model, mixed(n + 1:, :))
    call model%extend(mixed(n + 1:, :), both(n + 1:, :))
    call model%response(2, one)
    call one%predict(mixed(n + 1:, :), mean)
    print all, "@one_response", mean
  end subroutine

  subroutine report_diagnostics()
    type(lassokrig_options) :: options
    type(lassokrig_model) :: model
    real(dp) :: spiked(n), distances(m), shares(d, 2)
    real(dp), allocatable :: line(:), mean(:)
    logical :: is_joint
    spiked = x(:, 1) * x(:, 2)
    spiked(7) = 100
    call options%set("method", "ordinary")
    call model%fit(reshape([x(:, :2), x(:, 1) + x(:, 2)], [n, d]), spiked, options)
    call model%distance(queries, distances)
    print all, "@outliers", model%outliers() - 1, "@distance", distances, model%dependence()
    call model%shapley(shares(:, 1), shares(:, 2), with("samples", 64))
    print all, "@shapley", shares, merge(1, 0, model%samples_runs(with("samples", 64)))
    call model%effect_curve(2, line, mean, is_joint)
    print all, "@effect", line, mean, merge(1, 0, is_joint)
    print all, "@report", model%report(with("samples", 64))
  end subroutine

  subroutine report_geometry()
    type(lassokrig_options) :: options
    type(lassokrig_model) :: model
    real(dp) :: quantiles(m, 2), observed(m, 2), share
    real(dp), allocatable :: weights(:)
    logical, allocatable :: logarithmic(:)
    character(:), allocatable :: text
    integer :: i
    call options%set("method", "ordinary")
    call options%set("metric", "full")
    call options%set("noise", 1e-6_dp)
    call model%fit(x, 1 / (((2 + x(:, 1)) + 2 * x(:, 2)) - x(:, 3)), options)
    call model%predict_quantiles(queries, [0.25_dp, 0.5_dp], quantiles, observed)
    print all, "@quantiles", transpose(quantiles), transpose(observed), "@metric", model%metric()
    do i = 1, model%direction_count()
      call model%direction(i, weights, logarithmic, share, text)
      print all, "@direction", share, merge(1, 0, logarithmic), weights, text
    end do
  end subroutine

  subroutine report_gradients()
    use, intrinsic :: ieee_arithmetic
    type(lassokrig_options) :: options
    type(lassokrig_model) :: model
    real(dp) :: slopes(m, d)
    slopes = queries
    slopes(1, 2) = ieee_value(slopes(1, 2), ieee_quiet_nan)
    call options%set("method", "ordinary")
    call options%set("gradients", slopes)
    call model%fit(x(:m, :), y(:m), options)
    print all, "@gradients", model%to_bytes()
  end subroutine

  logical function refuse(stage, fraction)
    character(*), intent(in) :: stage
    real(dp), intent(in) :: fraction
    refuse = len(stage) == 0 .or. fraction < 0
  end function

  subroutine report_errors()
    use, intrinsic :: ieee_arithmetic
    type(lassokrig_options) :: options
    type(lassokrig_model) :: model
    character(300) :: messages(4)
    integer :: stats(4), i
    call options%set("kernal", "gaussian", stats(1), messages(1))
    call options%set_progress(refuse)
    call model%fit(x, y, options, stat=stats(2), errmsg=messages(2))
    call model%from_bytes("{}", stats(3), messages(3))
    x(5, 2) = ieee_value(x(5, 2), ieee_quiet_nan)
    call model%fit(x, y, stat=stats(4), errmsg=messages(4))
    print all, ("@error", stats(i), messages(i), i = 1, 4)
  end subroutine

  subroutine report_lasso(saved)
    character(*), intent(in) :: saved
    type(lassokrig_options) :: options
    type(lassokrig_model) :: model, other
    type(lassokrig_basis) :: basis
    type(lassokrig_path) :: path
    call options%set("method", "lasso")
    call options%set("kernel", "matern52")
    call options%set("response_name", "height")
    call options%set("input_names", [character(3) :: "a", "bé", "c,d"])
    call options%set("seed", 3)
    call options%set("noise", 1e-4_dp)
    call options%set("length_scale_max", [0.5_dp, 6.0_dp, 7.0_dp])
    call model%fit(x, y, options)
    call model%save(saved)
    call report_predictions(model)
    call report_member(model, 1)
    call report_analysis(model)
    call model%basis(basis)
    call report_basis(basis)
    call model%path(path)
    call report_path(path)
    other = model
    call other%extend(queries, more)
    call report_mean("@extended", other)
    call model%set_threads(1)
    call report_mean("@one_thread", model)
    call other%from_bytes(model%to_bytes())
    call report_mean("@from_bytes", other)
  end subroutine

  subroutine report_named_analyses(model, runs, later)
    type(lassokrig_model), intent(in) :: model
    type(lassokrig_table), intent(inout) :: runs, later
    type(lassokrig_options) :: law, study, unknown, ordinary, goals, with_sd
    type(lassokrig_model) :: both
    type(lassokrig_result) :: found
    call law%set("distributions", "a=normal(0.5, 0.1)")
    call law%set("samples", 64)
    call model%propagate(found, law)
    print all, "@propagate", found%json()
    call study%set("ranges", "a=0:1, b.c=0:1, d=0:1, metal=alu,tin")
    call study%set("method", "ordinary")
    call study%set("max_evaluations", 200)
    call lassokrig_ask(runs, found, study)
    print all, "@ask", found%json()
    call lassokrig_tell(runs, found, study)
    print all, "@tell", found%json()
    call later%set_role("d", "ignored")
    call unknown%set("parameters", "d")
    call unknown%set("discrepancy", "none")
    call unknown%set("draws", 500)
    call model%calibrate(later, found, unknown)
    print all, "@calibrate", found%number("parameters.d.mean")
    call model%sharpen(later, found, unknown)
    print all, "@sharpen", found%json()
    call runs%set_role("d", "response")
    call ordinary%set("method", "ordinary")
    call both%fit(runs, ordinary)
    call goals%set("objectives", "min:d,max:height")
    call goals%set("count", 3)
    call both%front(found, goals)
    print all, "@front", found%json()
    call with_sd%set("sd", "yes")
    call both%export("both.xlsx")
    call both%export("both.c", with_sd, found)
    print all, "@export", found%json()
  end subroutine

  subroutine report_tables()
    character(*), parameter :: names(d) = ["a  ", "b.c", "d  "], levels(2) = ["tin", "alu"]
    type(lassokrig_table) :: runs, later, odd
    type(lassokrig_options) :: ordinary, outputs
    type(lassokrig_model) :: model, longer
    type(lassokrig_learner) :: learner
    type(lassokrig_result) :: found
    integer :: i, stat
    call runs%create(n)
    call runs%add(names, x)
    call runs%add("metal", [(levels, i = 1, n / 2)])
    call runs%add("height", y)
    call runs%set_role("height", "response")
    call later%create(m)
    call later%add("height", more)
    call later%add("metal", [0, 1, 1, 0], levels)
    call later%add(names, queries)
    call ordinary%set("method", "ordinary")
    call model%fit(runs, ordinary)
    call learner%create(model)
    call learner%add(later)
    call learner%model(longer)
    print all, "@learner_table", longer%row_count()
    longer = model
    call longer%extend(later)
    call outputs%set("outputs", "mean,gradient,distance")
    call longer%analyse("predict", found, later, outputs)
    print all, "@predict", found%numbers("mean"), transpose(found%matrix("gradient")), &
      found%numbers("extrapolates")
    do i = 1, found%entry_count()
      print all, found%entry_name(i)
    end do
    call model%analyse("validate", found, later)
    print all, "@validate", found%number("rows"), found%text("verdict"), found%json(), "@columns"
    call lassokrig_analyse("columns", found, runs)
    do i = 1, found%row_count("levels.metal")
      print all, found%text("levels.metal", i)
    end do
    call report_named_analyses(model, runs, later)
    call odd%create(2)
    call odd%add("a", ["1  ", "one"])
    call model%analyse("predict", found, odd, stat=stat)
    print all, "@about", lassokrig_error_rows() - 1, lassokrig_error_column()
    call outputs%set("outputs", "median")
    call model%analyse("predict", found, later, outputs, stat)
    print all, lassokrig_error_option()
  end subroutine

end module

program report
  use reporting
  implicit none
  type(lassokrig_option_info), allocatable :: table(:)
  type(lassokrig_model) :: model
  character(4096) :: files(3)
  character(8) :: blas
  integer :: i, unit
  do i = 1, 3
    call get_command_argument(i, files(i))
  end do
  open(newunit=unit, file=files(1), action="read")
  read(unit, *) (x(i, :), y(i), i = 1, n), (queries(i, :), more(i), i = 1, m)

  call lassokrig_option_table(table)
  blas = lassokrig_blas_info()
  print all, "@library", lassokrig_version(), lassokrig_simd_target(), blas, &
    size(table), table(2)%name, table(2)%type, table(2)%default, table(2)%range, table(2)%scope, &
    table(2)%help
  call model%fit(x, y)
  do i = 1, model%member_count()
    call report_member(model, i)
  end do
  call report_mean("@auto", model)
  call report_lasso(files(2))
  call model%load(files(3))
  call report_mean("@loaded", model)
  call report_paths()
  call report_bases_and_searches()
  call report_responses()
  call report_diagnostics()
  call report_geometry()
  call report_gradients()
  call report_tables()
  call report_errors()
end program
