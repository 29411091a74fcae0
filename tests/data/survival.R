# Rscript survival.R writes survival.csv, a simulated cohort, and survival.json, the fits of coxph and clogit on it.
library(survival)
set.seed(1)
n <- 150
entry <- sample(40:60, n, TRUE)
site <- sample(c("east", "north", "west"), n, TRUE)
d <- data.frame(a = round(rnorm(n), 2), b = round(rnorm(n) + (entry - 50) / 8, 2), c = rbinom(n, 1, 0.4), site, entry)
waits <- cbind(censored = rexp(n, 0.04), relapse = rexp(n, 0.05 * exp(0.7 * d$a + (site == "west"))), death = rexp(n, 0.03 * exp(d$c)))
d$time <- entry + ceiling(apply(waits, 1, min))  # whole years, so times tie with each other and with entries
d$cause <- colnames(waits)[apply(waits, 1, which.min)]
d$set <- rep(1:50, each = 3)
d$case <- ave(d$a + rlogis(n), d$set, FUN = function(risk) risk == max(risk))
write.csv(d, "survival.csv", row.names = FALSE, quote = FALSE)

models <- c(
  entry = "Surv(entry, time, cause != 'censored') ~ 1",
  strata = "Surv(time, cause != 'censored') ~ strata(site)",
  cause = "Surv(time, cause == 'relapse') ~ 1",
  all = "Surv(entry, time, cause == 'relapse') ~ strata(site)",
  matched = "case ~ strata(set)"
)
row <- function(values) paste0("[", paste(format(values, digits = 10), collapse = ", "), "]")
described <- sapply(names(models), function(name) {
  fit_of <- function(terms) {
    formula <- as.formula(paste(c(models[name], terms), collapse = " + "))
    if (name == "matched") clogit(formula, d) else coxph(formula, d)
  }
  terms <- c("a", "b", "c")
  full <- fit_of(terms)
  p <- sapply(1:3, function(j) pchisq(2 * (full$loglik[2] - fit_of(terms[-j])$loglik[2]), 1, lower.tail = FALSE))
  sprintf('"%s": {"estimate": %s, "upper": %s, "pvalue": %s}', name, row(coef(full)), row(confint(full)[, 2]), row(p))
})
writeLines(paste0("{", paste(described, collapse = ",\n"), "}"), "survival.json")
