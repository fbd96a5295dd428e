# Saves one graph as R and its igraph do by default.
frames <- list(
  named = data.frame(from = c("Köln", "b", "Köln"), to = c("b", "c", "c"), weight = c(2, 1.5, 5)),
  numbered = data.frame(from = c(1, 100000, 1), to = c(100000, 3, 3), weight = c(2, 1.5, 5))
)
for (kind in names(frames)) {
  edges <- frames[[kind]]
  write.csv(edges, paste0(kind, "-r.csv"))
  write.csv2(edges, paste0(kind, "-r-semicolons.csv"))
  write.table(edges, paste0(kind, "-r.txt"))
  write.csv(read.csv(paste0(kind, "-r.csv")), paste0(kind, "-r-twice.csv"))
  write.csv(unname(as.matrix(edges)), paste0(kind, "-r-guessed.csv"))
  graph <- igraph::graph_from_data_frame(edges, directed = FALSE)
  for (format in c("graphml", "gml")) igraph::write_graph(graph, paste0(kind, "-r-igraph.", format), format)
}
