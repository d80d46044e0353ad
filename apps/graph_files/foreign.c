#include "graph_files/formats.h"

#include <regex.h>
#include <stdio.h>

#include "common/text.h"

enum { OPENING_BYTES = 1 << 12, TAR_MAGIC_AT = 257 };

#define GAP "[[:space:]]*"
#define AS_CSV "save its arcs as CSV, with the columns source, target and weight"
#define UNPACK "unpack it first; only gzip is unpacked here"
#define NETWORKX(graph)                                                                            \
    "convert it with NetworkX: nx.write_edgelist(" graph ".to_directed(), 'edges.txt', "           \
    "delimiter='\\t')"
#define AWK(program)                                                                               \
    "convert it with: awk 'BEGIN {print \"from to weight\"} {sub(/\\r/, \"\")} " program           \
    "' FILE >edges.txt"

/* NetworkX would take the *Edges below *Arcs for more arcs. */
#define PAJEK_TO_EDGES                                                                             \
    AWK("/^ *[*]/ {s = tolower($1); list = s ~ /list/} s ~ /arcs|edges/ && /^[ \\t]*[0-9]/ "       \
        "{w = !list && $3 ~ /^[-.0-9]/ ? $3 : 1; for (i = 2; i <= (list ? NF : 2); i++) "          \
        "{print $1, $i, w; if (s ~ /edges/) print $i, $1, w}}")

/* The first that matches is taken. */
static const struct {
    const char *opening; /* a regular expression in any case, for the text below any comments */
    const char *holds;   /* more text that the file must have, or NULL */
    const char *name;
    const char *advice;
} FORMATS[] = {
    {"^PK\3\4", "xl/workbook", "an Excel spreadsheet", "save the sheet as CSV"},
    {"^PK\3\4", "opendocument.spreadsheet", "an OpenDocument spreadsheet", "save the sheet as CSV"},
    {"^\xD0\xCF\x11\xE0", NULL, "an Excel spreadsheet", "save the sheet as CSV"},
    {"^PK\3\4", NULL, "a zip archive", UNPACK},
    {"^BZh", "1AY&SY", "a bzip2 file", UNPACK},
    {"^\3757zXZ", NULL, "an xz file", UNPACK},
    {"^\x28\xB5\x2F\xFD", NULL, "a zstd file", UNPACK},
    {"^7z\xBC\xAF", NULL, "a 7z archive", UNPACK},
    {"^PAR1\x15", NULL, "a Parquet file", AS_CSV},
    {"^SQLite format 3", NULL, "an SQLite database or a GeoPackage", AS_CSV},
    {"^MATLAB ", "MAT-file", "a MATLAB file", AS_CSV},
    {"^\x93NUMPY", NULL, "a NumPy file", AS_CSV},
    {"^\x89HDF", NULL, "an HDF5 file", AS_CSV},
    {"^[*](vertices|network)[ \t]", "\n*matrix", "a Pajek file", NETWORKX("nx.read_pajek(FILE)")},
    {"^[*](vertices|network)[ \t]", NULL, "a Pajek file", PAJEK_TO_EDGES},
    {"^<([?]xml|!|graphml)", "<graphml", "a GraphML file", NETWORKX("nx.read_graphml(FILE)")},
    {"^<([?]xml|!|gexf)", "<gexf", "a GEXF file", NETWORKX("nx.read_gexf(FILE)")},
    {"^<([?]xml|!|osm)", "<osm", "an OpenStreetMap file", AS_CSV},
    {"^<([?]xml|!|net )", "<lane ", "a SUMO network", AS_CSV},
    {"^<(!doctype html|html)", NULL, "a web page", "download the raw file"},
    {"^<([?]xml|!--|[a-z]+ [a-z:]+=\")", NULL, "an XML file", AS_CSV},
    {"^((creator|version) [^\n]*" GAP ")*graph" GAP "\\[", NULL, "a GML file",
     NETWORKX("nx.read_gml(FILE, label='id')")},
    {"^(strict )?(di)?graph( +(\"[^\"]*\"|[[:alnum:]_]+))?" GAP "[{][^'}]", NULL,
     "a Graphviz DOT file", NETWORKX("nx.nx_agraph.read_dot(FILE)")},
    {"^[{]" GAP "\"", "\"FeatureCollection\"", "a GeoJSON file", AS_CSV},
    {"^([{]" GAP "\"|\\[" GAP "[[{])", NULL, "a JSON file", AS_CSV},
    {"^p[ \t]+(edges?|col)[ \t]+[0-9]+[ \t]+[0-9]", NULL, "a DIMACS colouring or clique file",
     AWK("$1 == \"e\" {w = NF > 3 ? $4 : 1; print $2, $3, w; print $3, $2, w}")},
    {"^nodedef>", NULL, "a GDF file", AS_CSV},
    {"^dl[[:space:],]+(n|nr|format) *=", NULL, "a UCINET DL file", AS_CSV},
    {"^[*]node data", NULL, "a VNA file", AS_CSV},
    {"^[(]tlp ", NULL, "a Tulip file", AS_CSV},
    {"^LEDA[.]GRAPH", NULL, "a LEDA file", AS_CSV},
    {"^@nodes", "\n@", "a LEMON file", AS_CSV},
    {"^33D32945 ", NULL, "a SteinLib file", AS_CSV},
    {"^name *:", "\nEDGE_WEIGHT_TYPE", "a TSPLIB file", AS_CSV},
    {"^>>(di)?(graph|sparse)6<<", NULL, "a graph6 or sparse6 file", AS_CSV},
    {"^version [^\n]*git-lfs", NULL, "a Git LFS pointer", "fetch the file with git lfs pull"},
};

static const char *skip_comments(const char *text)
{
    for (;;) {
        text += strspn(text, TEXT_BLANKS TEXT_BYTE_ORDER_MARK "\n");
        if (text_starts_with(text, "/*") && strstr(text, "*/") != NULL) {
            text = strstr(text, "*/") + strlen("*/");
        } else if (*text == '%' || *text == '#' || text_starts_with(text, "//") ||
                   text_starts_with(text, "c ") || text_starts_with(text, "c\n")) {
            text = strchrnul(text, '\n');
        } else {
            return text;
        }
    }
}

static bool matches(const char *text, const char *pattern)
{
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_ICASE | REG_NOSUB) != 0) {
        return false;
    }
    bool found = regexec(&compiled, text, 0, NULL, 0) == 0;
    regfree(&compiled);
    return found;
}

/* Text may be in any case. A binary file must be searched beyond its NULs. */
static bool holds(const char *text, const char *end, const char *wanted)
{
    return wanted == NULL || strcasestr(text, wanted) != NULL ||
           memmem(text, (size_t)(end - text), wanted, strlen(wanted)) != NULL;
}

/* With one section of pairs and none of vertices, a Pajek file is an edge list below titles. */
static bool is_bare_pajek(const char *text, const char *opening, const graph_file *file)
{
    const char *section = strstr(text, "\n*");
    return section != NULL && strstr(section + 1, "\n*") == NULL &&
           matches(opening, file->undirected ? "^[*]vertices +[0-9]+" GAP "[*]edges *\n"
                                             : "^[*]vertices +[0-9]+" GAP "[*]arcs *\n");
}

static bool refuse(line_reader *lines, const char *name, const char *advice)
{
    return lines_error(lines, "this is %s, which is not read: %s", name, advice);
}

bool foreign_check(line_reader *lines, const graph_file *file)
{
    const char *bytes = lines_preview(lines);
    size_t size = lines->end;
    if (size > TAR_MAGIC_AT && strlen(bytes) < TAR_MAGIC_AT &&
        text_starts_with(bytes + TAR_MAGIC_AT, "ustar")) {
        return refuse(lines, "a tar archive", UNPACK);
    }
    const char *text = skip_comments(bytes);
    char opening[OPENING_BYTES];
    *(char *)mempcpy(opening, text, strnlen(text, sizeof opening - 1)) = '\0';
    for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS; i++) {
        if (matches(opening, FORMATS[i].opening) && holds(text, bytes + size, FORMATS[i].holds)) {
            return is_bare_pajek(text, opening, file) ||
                   refuse(lines, FORMATS[i].name, FORMATS[i].advice);
        }
    }
    return true;
}
