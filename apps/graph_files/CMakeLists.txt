# The readers of graph files. They use only ../common.
add_library(graph_files STATIC
  arcs.c attributes.c cells.c claims.c columns.c dimacs.c directions.c edges.c foreign.c
  graph_file.c header.c headings.c held.c labels.c marks.c matrix_market.c metis.c opening.c
  sample.c square.c table.c tntp.c totals.c vertices.c)
target_link_libraries(graph_files PUBLIC examples_common)
logfunnel_strict(graph_files)
