# data.table's fread on one thread, with no options. Prints its version, and then the milliseconds of each call.
library(data.table)
arguments <- commandArgs(trailingOnly = TRUE)
setwd(arguments[1])
setDTthreads(1)
writeLines(as.character(packageVersion("data.table")))
for (run in seq_len(as.integer(arguments[2]))) {
  table <- NULL
  gc()
  start <- Sys.time()
  table <- fread("table.csv", showProgress = FALSE)
  writeLines(format(1000 * as.numeric(Sys.time() - start, units = "secs")))
}
# Text is compared by its length, and times as epoch milliseconds.
comparable <- function(column) {
  if (is.character(column)) nchar(column) else as.numeric(column) * (if (inherits(column, "POSIXct")) 1000 else 1)
}
writeBin(as.numeric(unlist(lapply(table, comparable), use.names = FALSE)), "result")
