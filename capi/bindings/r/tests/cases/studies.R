square <- list(a = c(0, 1), b = c(0, 1))
bowl <- function(a, b) (a - 0.3)^2 + (b - 0.6)^2
study <- function(...) lkr_study(..., method = "ordinary", max_evaluations = 200)

test("a study finds the minimum, as ask and tell do", {
  found <- study(bowl, square, 12)
  stopifnot(near(unlist(found$best[c("a", "b")]), c(0.3, 0.6), 0.02))
  first <- transform(lkr_ask(NULL, square)$runs, y = bowl(a, b))
  after <- lkr_ask(first, square, method = "ordinary", max_evaluations = 200)$runs
  stopifnot(near(after$a, found$runs$a[7]), lkr_tell(first, square)$best_rows == which.min(first$y),
            near(study(function(x) bowl(x[1], x[2]), square, 6)$runs$y, first$y))
})

test("responses go by name, and a failed run is kept with its cause", {
  beam <- function(depth, metal) {
    if (depth > 35) stop("no mesh")
    list(stress = 9e4 / depth^2, mass = depth * c(alu = 2.7, steel = 7.8)[[metal]])
  }
  sizes <- integer()
  found <- study(beam, list(depth = c(10, 40), metal = c("steel", "alu")), 10, jobs = 2,
                 responses = c("mass", "stress"), constraints = "stress<=200",
                 callback = function(runs) sizes <<- c(sizes, nrow(runs)))
  has_failed <- found$runs$depth > 35
  stopifnot(any(has_failed), found$runs$run_status == ifelse(has_failed, "failed: no mesh", "ok"),
            found$best$metal == "alu", found$best$stress <= 200, sizes == 2 * seq_along(sizes))
  refused(study(function(a, b) "one", square, 20), "callback", "all 5 runs failed")
  refused(study(bowl, square, 9, objectives = "min:z"), "option", "'z'")
})

test("an interrupted study keeps its runs, and goes on", {
  made <- 0
  tiring <- function(a, b) {
    made <<- made + 1
    if (made == 4) {
      tools::pskill(Sys.getpid(), tools::SIGINT)
      Sys.sleep(10)
    }
    bowl(a, b)
  }
  part <- warned(study(tiring, square, 7), "after 3 runs: it was interrupted")
  whole <- study(tiring, square, 7, runs = cbind(part$runs, mine = 1:3))
  stopifnot(made == 8, identical(whole$runs$mine, c(1:3, rep(NA, 4))))
})
