# The readers of graph files. They use only ../common.
add_library(graph_files STATIC
  # The way in, and what all formats share.
  graph_file.c arcs.c labels.c values.c
  # The formats.
  dimacs.c edges.c foreign.c matrix_market.c metis.c tntp.c
  # Tables, for edge lists and TNTP: rows into cells, columns into roles, and cells into arcs.
  cells.c attributes.c headings.c columns.c roles.c directions.c
  table.c vertices.c marks.c
  # What else an edge list may hold, above and below its arcs.
  opening.c sample.c square.c layout.c header.c claims.c totals.c)
target_link_libraries(graph_files PUBLIC examples_common)
logfunnel_strict(graph_files)
