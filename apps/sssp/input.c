#include "sssp/input.h"

#include "sssp/generate.h"

bool input_send(const graph_input *input, const arc_sink *sink)
{
    return input->generated ? generate_graph(input->file.name, sink)
                            : graph_file_read(&input->file, sink);
}
