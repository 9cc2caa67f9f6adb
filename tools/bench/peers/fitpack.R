# R's cross-validated spline. Usage: Rscript fitpack.R <folder> <runs>; it prints each run's milliseconds.
arguments <- commandArgs(TRUE)
setwd(arguments[1])
numbers <- function(name) readBin(name, "double", file.size(name) / 8)
x <- numbers("x")
y <- numbers("y")
for (run in seq_len(as.integer(arguments[2]))) {
  start <- Sys.time()
  # The default range of the search stops short of the best lambda beyond about 30,000 points.
  fit <- smooth.spline(x, y, all.knots = TRUE, keep.data = FALSE, control.spar = list(high = 3))
  cat(1000 * as.numeric(Sys.time() - start, units = "secs"), "\n", sep = "")
}
writeBin(predict(fit, numbers("q"))$y, "result")
