# The readers of graph files. They use only ../common.
add_library(graph_files STATIC
  arcs.c attributes.c cells.c claims.c columns.c dimacs.c edges.c graph_file.c header.c headings.c
  labels.c marks.c matrix_market.c metis.c opening.c sample.c table.c tntp.c vertices.c)
target_link_libraries(graph_files PUBLIC examples_common)
logfunnel_strict(graph_files)
