//! Prints what report.c prints, through the Rust crate.

use lassokrig::*;

const LOWER: [f64; 3] = [0.0, 0.25, 0.5];
const UPPER: [f64; 3] = [1.0, 0.75, 2.0];

trait Show {
    fn show(&self);
}

macro_rules! show_plainly {
    ($($plain:ty),+) => {$(
        impl Show for $plain {
            fn show(&self) {
                println!("{self}");
            }
        }
    )+};
}
show_plainly!(&str, String, f64, i32, usize, Stop);

impl<T: Show> Show for Vec<T> {
    fn show(&self) {
        self.iter().for_each(T::show);
    }
}

impl Show for Matrix {
    fn show(&self) {
        for i in 0..self.rows() {
            (0..self.cols()).for_each(|j| self[(i, j)].show());
        }
    }
}

macro_rules! show {
    ($($value:expr),+) => {{ $($value.show();)+ }};
}

fn with(name: &str, value: impl Into<OptionValue>) -> Options<'static> {
    Options::new().set(name, value)
}

fn report_member(member: Member) -> Result<()> {
    show!("@member", member.weight(), member.name(), member.formula(4)?, member.coefficients()?);
    show!(member.term_names()?, member.basis_coefficients()?);
    for transform in [member.response_transform(), member.input_transforms()[2]] {
        show!(transform.sign, transform.shift);
    }
    show!("@process", member.kernel(), member.length_scales()?, member.variance()?);
    show!(member.noise()?, member.jitter()?, member.log_likelihood()?);
    let at = member.log_likelihood_at(&UPPER, 2.0, 0.125)?;
    show!(at.value, at.gradient, member.evaluation_count()?);
    Ok(())
}

fn report_model(model: &Model, queries: MatrixView) -> Result<()> {
    show!(
        "@description",
        model.method(),
        model.solver()?,
        model.input_names(),
        model.response_name()
    );
    show!(model.summary()?, model.warnings(), "@data", model.row_count(), model.input_count());
    show!(model.data()?.0, model.data()?.1);
    let prediction = model.predict(queries)?;
    show!("@predict", prediction.mean, prediction.sd, prediction.sd_observed);
    let gradient = model.predict_gradient(queries)?;
    show!("@gradient", gradient.mean, gradient.sd, model.predict_mean_gradient(queries)?);
    let joint = model.predict_covariance(queries)?;
    show!("@covariance", joint.mean, joint.covariance, "@sample", model.sample(queries, 2, 7)?);
    report_member(model.members()[0])?;
    show!("@validation");
    for each in [model.leave_one_out()?, model.validate(&with("folds", 3))?] {
        show!(each.residuals, each.sd, each.q2);
    }
    let few = with("samples", 64);
    let (moments, sobol) = (model.moments(&few)?, model.sobol(&few)?);
    show!("@sensitivity", moments.mean, moments.variance);
    show!(moments.mean_error, moments.variance_error);
    show!(sobol.first, sobol.total, sobol.first_error, sobol.total_error);
    let group = model.sobol_group(&[0, 2], &few)?;
    show!(group.closed, group.total, group.closed_error, group.total_error);
    show!("@suggest", model.expected_improvement(queries, &with("target", 4))?);
    let brief = with("max_evaluations", 200_usize);
    for each in [model.suggest(&brief)?, model.suggest_within(&LOWER, &UPPER, &brief)?] {
        show!(each.x, each.value);
    }
    Ok(())
}

fn report_path(path: &Path) -> Result<()> {
    show!("@path", path.step_count(), path.column_count(), path.stop(), path.column_names());
    show!(path.lambdas(), path.l1_norms());
    for step in 0..path.step_count() {
        show!(path.entries(step)?, "/", path.drops(step)?);
    }
    show!(path.set_aside());
    for fit in [path.coefficients(At::Step(1.5))?, path.coefficients(At::Lambda(0.5))?] {
        show!(fit.intercept, fit.coefficients);
    }
    let curve = path.curve();
    show!(curve.lambdas, curve.errors, curve.standard_errors);
    Ok(())
}

fn report_basis(basis: &Basis, queries: MatrixView) -> Result<()> {
    show!("@basis", basis.term_count(), basis.input_count());
    for (term, name) in basis.term_names().iter().enumerate() {
        show!(name, basis.term_degrees(term)?);
    }
    show!(basis.evaluate(queries)?);
    Ok(())
}

fn report_parts(x: MatrixView, y: &[f64], queries: MatrixView) -> Result<()> {
    let lar = Path::fit(x, y, &with("variant", "lar").set("refit", true))?;
    let refit = lar.refit(2)?;
    show!("@refit", refit.intercept, refit.coefficients, refit.error);
    show!(lar.predict(queries, At::L1Norm(2.0))?);
    report_path(&lar)?;
    let validated = Path::cross_validate(x, y, &with("folds", 5))?;
    show!("@choice", validated.choice()?.lambda, validated.choice()?.step);
    report_path(&validated)?;
    report_basis(&Basis::polynomial(3, &with("degree", 1))?, queries)?;
    let quadratic = Basis::polynomial_over(x, &Options::new())?;
    report_basis(&quadratic, queries)?;
    report_basis(&quadratic.with_degrees(&[[0, 0, 0], [3, 1, 0]])?, queries)?;
    let own_terms = |at: &[f64], values: &mut [f64]| values.copy_from_slice(&[1.0, at[0] * at[2]]);
    let basis = Basis::from_function(own_terms, 3, &["one", "product"])?;
    let model = Model::fit(x, y, &with("method", "universal").basis(&basis))?;
    show!("@own_terms", model.members()[0].formula(6)?, "@own_mean", model.predict_mean(queries)?);
    show!("@searches", latin_hypercube(5, &LOWER, &UPPER, &with("seed", 5))?);
    let bowl = |at: &[f64]| (at[0] - 0.5) * (at[0] - 0.5) + at[1] * at[2];
    let best = minimize(bowl, &LOWER, &UPPER, &with("seed", 5))?;
    show!(best.x, best.value, best.evaluations, best.stop);
    Ok(())
}

fn report_advice(advice: Advice) {
    let exploring: Vec<_> = advice.exploring.into_iter().map(i32::from).collect();
    show!("@advice", advice.x, advice.values, exploring, advice.bounds, advice.response);
    if let Some(best) = advice.best_run {
        show!("best", best.row, i32::from(best.is_feasible));
    }
    if let Some(at) = advice.optimum {
        show!(at.x, at.mean, at.sd, at.chance);
    }
    show!(i32::from(advice.converged), advice.notes);
}

fn report_study(model: &Model, more: &[[f64; 3]]) -> Result<()> {
    let brief = || with("max_evaluations", 200);
    report_advice(
        model.advise(2, &brief().set("constraints", "mass<=4").set("pending_runs", more))?,
    );
    let exploring = brief().set("response", "cost").set("criterion", "sd");
    report_advice(model.advise_within(2, &LOWER, &UPPER, &exploring)?);
    let p =
        model.probability(&with("response", "mass").set("above", 4).set("relative_error", 0.2))?;
    show!("@probability", p.value, p.lower, p.upper, p.error, p.outside);
    let ranges = with("ranges", ["a=0:1", "n=0:9:int", "material=steel,alu,tin"]);
    show!("@design", design(5, 3, &ranges.set("existing_runs", more))?);
    Ok(())
}

fn report_responses(table: &[f64]) -> Result<()> {
    let mixed: Vec<_> =
        table.chunks(4).zip(0..).map(|(row, i)| [row[0], row[1], f64::from(i % 3)]).collect();
    let mut both = Matrix::zeros(34, 2, Layout::ColMajor)?;
    for (i, row) in table.chunks(4).enumerate() {
        (both[(i, 0)], both[(i, 1)]) = (row[3], row[0] * row[1]);
    }
    let rows = |start, count| {
        MatrixView::with_stride(&both.as_slice()[start..], count, 2, both.layout(), 34)
    };
    let (x, more) = mixed.split_at(30);
    let options = with("method", "ordinary")
        .set("response_names", ["mass", "cost"])
        .set("levels", ["", "", r#"steel,alu,"a, b""#])
        .set("failed_runs", more);
    let model = Model::fit_responses(x, rows(0, 30)?, &options)?;
    show!("@responses", model.response_count(), model.component_count(), model.response_names());
    show!(model.levels(2)?, String::from_utf8_lossy(&model.to_bytes()?).into_owned());
    let at = model.predict_responses(more)?;
    show!("@predict_responses", at.mean, at.sd, at.sd_observed);
    let mut evaluator = Evaluator::of_responses(&model, &[1, 0])?;
    let [mut mean, mut sd, mut observed, mut bound] = [(); 4].map(|()| vec![0.0; 2]);
    let mut jacobian = vec![0.0; 6];
    let out = EvaluatorOutputs {
        mean: Some(&mut mean),
        jacobian: Some(&mut jacobian),
        sd: Some(&mut sd),
        sd_observed: Some(&mut observed),
        sd_bound: Some(&mut bound),
    };
    evaluator.predict_into(&more[0], out)?;
    show!("@evaluator", model.memory(), evaluator.input_count(), evaluator.response_count());
    show!(mean, sd, observed, bound, jacobian);
    let learner = Learner::new(&model, &with("max_rows", 32))?;
    learner.add_responses(more, rows(30, 4)?, &Options::new())?;
    evaluator.follow(&learner)?;
    let out = EvaluatorOutputs { mean: Some(&mut mean), ..Default::default() };
    evaluator.predict_into(&more[0], out)?;
    show!("@learner", learner.model()?.row_count(), mean);
    let folds = model.validate_responses(&with("folds", 2))?;
    show!("@validate_responses", folds.residuals, folds.sd, folds.q2);
    report_study(&model, more)?;
    let longer = model.extend_responses(more, rows(30, 4)?, &Options::new())?;
    show!("@one_response", longer.response(1)?.predict_mean(more)?);
    Ok(())
}

fn report_diagnostics(table: &[f64], queries: MatrixView) -> Result<()> {
    let tied: Vec<_> =
        table.chunks(4).take(30).map(|row| [row[0], row[1], row[0] + row[1]]).collect();
    let mut spiked: Vec<_> = tied.iter().map(|row| row[0] * row[1]).collect();
    spiked[6] = 100.0;
    let (model, few) =
        (Model::fit(&tied, &spiked, &with("method", "ordinary"))?, with("samples", 64));
    show!(
        "@outliers",
        model.outliers()?,
        "@distance",
        model.distance(queries)?,
        model.dependence()?
    );
    let (shares, line) = (model.shapley(&few)?, model.effect_curve(1)?);
    show!("@shapley", shares.effects, shares.errors, i32::from(model.samples_runs(&few)?));
    show!("@effect", line.x, line.mean, i32::from(line.is_joint), "@report", model.report(&few)?);
    Ok(())
}

fn report_geometry(table: &[f64], x: MatrixView, queries: MatrixView) -> Result<()> {
    let ridge = |row: &[f64]| 1.0 / (2.0 + row[0] + 2.0 * row[1] - row[2]);
    let y: Vec<_> = table.chunks(4).take(30).map(ridge).collect();
    let options = with("method", "ordinary").set("metric", "full").set("noise", 1e-6);
    let model = Model::fit(x, &y, &options)?;
    let at = model.predict_quantiles(queries, &[0.25, 0.5])?;
    show!("@quantiles", at.quantiles, at.observed, "@metric", model.members()[0].metric()?);
    for each in model.directions()? {
        let flags: Vec<_> = each.logarithmic.into_iter().map(i32::from).collect();
        show!("@direction", each.share, flags, each.weights, each.text);
    }
    Ok(())
}

fn report_gradients(table: &[f64], y: &[f64]) -> Result<()> {
    let mut slopes = Matrix::zeros(4, 3, Layout::ColMajor)?;
    for (i, row) in table[120..].chunks(4).enumerate() {
        (0..3).for_each(|j| slopes[(i, j)] = row[j]);
    }
    slopes[(0, 1)] = f64::NAN;
    let few = MatrixView::with_stride(table, 4, 3, Layout::RowMajor, 4)?;
    let model = Model::fit(few, &y[..4], &with("method", "ordinary").set("gradients", &slopes))?;
    show!("@gradients", String::from_utf8_lossy(&model.to_bytes()?).into_owned());
    Ok(())
}

fn report_tables(x: MatrixView, queries: MatrixView, heights: &[f64]) -> Result<()> {
    let (names, levels, plain) = (["a", "b.c", "d"], ["tin", "alu"], Options::new());
    let (mut runs, mut more, mut odd) = (Table::new(30)?, Table::new(4)?, Table::new(2)?);
    runs.add_columns(&names, x, "auto")?.add_texts("metal", &levels.repeat(15), "auto")?;
    runs.add("height", &heights[..30], "auto")?.set_role("height", "response", None, None)?;
    more.add("height", &heights[30..], "auto")?.add_columns(&names, queries, "auto")?;
    more.add_levels("metal", &[0, 1, 1, 0], &levels, "auto")?;
    let model = Model::fit_table(&runs, &with("method", "ordinary"))?;
    let outputs = with("outputs", "mean,gradient,distance");
    let learner = Learner::new(&model, &plain)?;
    learner.add_table(&more, &plain)?;
    show!("@learner_table", learner.model()?.row_count());
    let at = model.extend_table(&more, &plain)?.analyse("predict", Some(&more), &outputs)?;
    show!("@predict", at.numbers("mean")?, at.matrix("gradient", Layout::ColMajor)?);
    show!(at.numbers("extrapolates")?, at.names());
    let test = model.analyse("validate", Some(&more), &plain)?;
    show!("@validate", test.number("rows")?, test.text("verdict")?, test.json()?);
    show!("@columns", analyse("columns", Some(&runs), &plain)?.texts("levels.metal")?);
    let law = with("distributions", "a=normal(0.5, 0.1)").set("samples", 64);
    show!("@propagate", model.propagate(&law)?.json()?);
    let study = with("ranges", "a=0:1, b.c=0:1, d=0:1, metal=alu,tin")
        .set("method", "ordinary")
        .set("max_evaluations", 200);
    show!("@ask", ask(&runs, &study)?.json()?, "@tell", tell(&runs, &study)?.json()?);
    let unknown = with("parameters", "d").set("discrepancy", "none").set("draws", 500);
    let found = model.calibrate(more.set_role("d", "ignored", None, None)?, &unknown)?;
    show!("@calibrate", found.number("parameters.d.mean")?);
    show!("@sharpen", model.sharpen(&more, &unknown)?.json()?);
    runs.set_role("d", "response", None, None)?;
    let both = Model::fit_table(&runs, &with("method", "ordinary"))?;
    let front = both.front(&with("objectives", "min:d,max:height").set("count", 3))?;
    show!("@front", front.json()?);
    show!("@export", both.export("both.c", &with("sd", "yes"))?.json()?, "@about");
    odd.add_texts("a", &["1", "one"], "auto")?;
    for (points, options) in [(&odd, plain), (&more, with("outputs", "median"))] {
        let error = model.analyse("predict", Some(points), &options).unwrap_err();
        show!(error.rows().to_vec(), error.column().or(error.option()).unwrap());
    }
    Ok(())
}

fn failure(result: Result<Model>) {
    if let Err(error) = result {
        show!("@error", error.status(), error.to_string());
    }
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let files: Vec<_> = std::env::args().skip(1).collect();
    let text = std::fs::read_to_string(&files[0])?;
    let mut table: Vec<f64> = text.split_whitespace().flat_map(str::parse).collect();
    let responses: Vec<_> = table.chunks(4).map(|row| row[3]).collect();
    let (y, more) = responses.split_at(30);
    let x = MatrixView::with_stride(&table, 30, 3, Layout::RowMajor, 4)?;
    let queries = MatrixView::with_stride(&table[120..], 4, 3, Layout::RowMajor, 4)?;

    let info = option_table().remove(1);
    show!("@library", version(), simd_target(), format!("{:.8}", blas_info()));
    show!(option_table().len());
    show!(info.name, info.kind, info.default, info.range, info.scope, info.help);
    let blend = Model::fit(x, y, &Options::new())?;
    blend.members().into_iter().try_for_each(report_member)?;
    show!("@auto", blend.predict_mean(queries)?);

    let options = with("method", "lasso")
        .set("kernel", "matern52")
        .set("response_name", "height")
        .set("input_names", ["a", "bé", "c,d"])
        .set("seed", 3)
        .set("noise", 1e-4)
        .set("length_scale_max", [0.5, 6.0, 7.0]);
    let model = Model::fit(x, y, &options)?;
    model.save(&files[1])?;
    report_model(&model, queries)?;
    report_basis(&model.members()[0].basis()?, queries)?;
    report_path(&model.members()[0].path()?)?;
    show!("@extended", model.extend(queries, more, &Options::new())?.predict_mean(queries)?);
    show!("@one_thread", model.with_threads(1)?.predict_mean(queries)?);
    show!("@from_bytes", Model::from_bytes(&model.to_bytes()?)?.predict_mean(queries)?);
    show!("@loaded", Model::load(&files[2])?.predict_mean(queries)?);
    report_parts(x, y, queries)?;
    report_responses(&table)?;
    report_diagnostics(&table, queries)?;
    report_geometry(&table, x, queries)?;
    report_gradients(&table, y)?;
    report_tables(x, queries, &responses)?;

    failure(Model::fit(x, y, &with("kernal", "gaussian")));
    failure(Model::fit(x, y, &Options::new().progress(|_, _| false)));
    failure(Model::from_bytes(b"{}"));
    table[4 * 4 + 1] = f64::NAN;
    let x = MatrixView::with_stride(&table, 30, 3, Layout::RowMajor, 4)?;
    failure(Model::fit(x, y, &Options::new()));
    Ok(())
}
