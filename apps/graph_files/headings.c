#include "graph_files/headings.h"

#include <ctype.h>

#include "common/text.h"
#include "graph_files/labels.h"

/* A pair is sure if its names mean an end even alone. */
typedef enum { PAIR_SURE, PAIR_TOGETHER, PAIR_LETTERS } pair_kind;

static const struct {
    const char *words[ENDS];
    pair_kind kind;
} PAIRS[] = {
    {{"source src", "target tgt trg dst dest destination sink"}, PAIR_SURE},
    {{"from edgefrom", "to edgeto"}, PAIR_SURE},
    {{"tail", "head"}, PAIR_SURE},
    {{"start", "end"}, PAIR_SURE},
    {{"origin orig", "destination dest"}, PAIR_SURE},
    {{"init", "term"}, PAIR_TOGETHER},
    {{"u", "v"}, PAIR_TOGETHER},
    {{"1 v1 n1", "2 v2 n2"}, PAIR_LETTERS},
    {{"a", "b"}, PAIR_LETTERS},
    {{"i", "j"}, PAIR_LETTERS},
    {{"p", "q"}, PAIR_LETTERS},
};

enum { PAIR_COUNT = sizeof PAIRS / sizeof *PAIRS };

static const char *const FILLERS[] = {"node", "vertex", "id", "index", "idx", "number"};
static const char WEIGHT_WORDS[] =
    "weight weights wt cost costs length len distance dist duration km kilometres kilometers "
    "metres meters miles minutes seconds hours";
static const char ROW_NAMES[] = "id index idx key row rowid no nr fid gid oid objectid edge edgeid "
                                "eid link linkid arcid unnamed0";
static const char IDENTITY_WORDS[] = "id ids key index idx uuid osmid fid gid name label code ref";
static const char NEITHER_WORDS[] =
    "timestamp timestamps unixts unixtime ts epoch date datetime year created updated modified "
    "type class category oneway directed geometry geom lat lon lng latitude longitude unnamed "
    "coord flag direction dir bidirectional undirected twoway";

/* A name in lower case: its words parted by single spaces, and the same without them. */
typedef struct heading_words {
    char spaced[2 * HEADING_BYTES];
    char joined[HEADING_BYTES];
} heading_words;

/* Words end at punctuation, and where a capital follows a small letter. */
static void words_find(heading_words *words, const char *name, size_t length)
{
    size_t spaced = 0;
    size_t joined = 0;
    bool apart = false;
    for (size_t i = 0; i < length && i + 1 < HEADING_BYTES; i++) {
        unsigned char byte = (unsigned char)name[i];
        if (isascii(byte) && !isalnum(byte)) {
            apart = true;
            continue;
        }
        if (joined > 0 && (apart || (isupper(byte) && islower((unsigned char)name[i - 1])))) {
            words->spaced[spaced++] = ' ';
        }
        apart = false;
        words->spaced[spaced++] = words->joined[joined++] = (char)tolower(byte);
    }
    words->spaced[spaced] = words->joined[joined] = '\0';
}

/* Drops the words that only say "vertex", so that "FromNodeId" becomes "from". */
static const char *words_strip_fillers(heading_words *words)
{
    char *stem = words->joined;
    for (size_t i = 0; i < sizeof FILLERS / sizeof *FILLERS; i++) {
        char *found = strstr(stem, FILLERS[i]);
        if (found != NULL) {
            const char *rest = found + strlen(FILLERS[i]);
            memmove(found, rest, strlen(rest) + 1);
        }
    }
    return stem;
}

/* A name as an end would have it: "from_node" is exactly one, and "from_stop_id" starts as one. */
typedef struct end_name {
    heading_words words;
    const char *stem;
    bool may_start; /* it goes on with no word like "date" or "cost" */
} end_name;

static void end_name_read(end_name *end, const char *name)
{
    words_find(&end->words, name, strlen(name));
    end->stem = cell_is_number(name) ? "" : words_strip_fillers(&end->words);
    const char *rest = text_next_word(end->words.spaced);
    end->may_start = !text_holds_word(rest, NEITHER_WORDS) &&
                     !text_holds_word(rest, WEIGHT_WORDS) && !text_holds_word(rest, "time x y");
}

/* 2 for exactly this end of this pair, 1 for a name that starts so, or 0. */
static unsigned end_name_fit(const end_name *name, size_t pair, size_t end)
{
    if (text_word_is_in(name->stem, PAIRS[pair].words[end])) {
        return 2;
    }
    return PAIRS[pair].kind == PAIR_SURE && name->may_start &&
           text_word_is_in(name->words.spaced, PAIRS[pair].words[end]);
}

static heading_kind heading_classify_end(const char *name)
{
    end_name end;
    end_name_read(&end, name);
    for (size_t pair = 0; PAIRS[pair].kind == PAIR_SURE; pair++) {
        for (size_t side = 0; side < ENDS; side++) {
            if (end_name_fit(&end, pair, side) > 0) {
                return side == END_TAIL ? HEADING_TAIL : HEADING_HEAD;
            }
        }
    }
    return HEADING_UNKNOWN;
}

/* The last word says what a thing is, as in "cost_type", unless it follows "per". */
heading_kind heading_classify(const char *name)
{
    heading_words words;
    words_find(&words, name, strlen(name));
    if (words.joined[0] == '\0' || text_word_is_in(words.joined, ROW_NAMES)) {
        return HEADING_ROW;
    }
    heading_kind end = heading_classify_end(name);
    if (end != HEADING_UNKNOWN) {
        return end;
    }
    const char *space = strrchr(words.spaced, ' ');
    const char *last = text_holds_word(words.spaced, "per") ? ""
                       : space != NULL                      ? space + 1
                                                            : words.spaced;
    if (text_word_is_in(last, IDENTITY_WORDS)) {
        return HEADING_IDENTITY;
    }
    if (text_word_is_in(last, NEITHER_WORDS) || text_word_is_in(words.spaced, "is has")) {
        return HEADING_NEITHER;
    }
    if (text_holds_word(words.spaced, WEIGHT_WORDS)) {
        return HEADING_WEIGHT;
    }
    if (text_word_is_in(words.spaced, NEITHER_WORDS)) {
        return HEADING_NEITHER;
    }
    return text_holds_word(words.spaced, "time traveltime") ? HEADING_TIME : HEADING_UNKNOWN;
}

bool heading_matches(const char *name, const char *wanted)
{
    heading_words have;
    heading_words want;
    words_find(&have, name, strpbrk(wanted, "([") != NULL ? strlen(name) : strcspn(name, "(["));
    words_find(&want, wanted, strlen(wanted));
    return want.joined[0] != '\0' && strcmp(have.joined, want.joined) == 0;
}

bool heading_is(const char *name, const char *names)
{
    heading_words words;
    words_find(&words, name, strcspn(name, "(["));
    char *joined = words.joined;
    if (text_word_is_in(words.spaced, "is edge link road")) {
        joined += strcspn(words.spaced, " ");
    }
    size_t length = strlen(joined);
    if (length > strlen("flag") && strcmp(joined + length - strlen("flag"), "flag") == 0) {
        joined[length - strlen("flag")] = '\0';
    }
    return text_word_is_in(joined, names);
}

bool heading_starts_with(const char *name, const char *words)
{
    heading_words have;
    words_find(&have, name, strlen(name));
    return text_word_is_in(have.spaced, words);
}

typedef struct end_match {
    unsigned fit;
    size_t column;
} end_match;

static void matches_collect(end_match best[PAIR_COUNT][ENDS], const table_row *names)
{
    for (size_t column = 0; column < names->filled && column < ROW_KEPT_CELLS; column++) {
        end_name name;
        end_name_read(&name, names->cells[column]);
        for (size_t pair = 0; pair < PAIR_COUNT; pair++) {
            for (size_t end = 0; end < ENDS; end++) {
                unsigned fit = end_name_fit(&name, pair, end);
                if (fit > best[pair][end].fit) {
                    best[pair][end] = (end_match){fit, column};
                }
            }
        }
    }
}

/* Better fits win, then names of one pair, then columns further left. 0 is no pair at all. */
static size_t matches_score(end_match best[PAIR_COUNT][ENDS], size_t tails, size_t heads)
{
    end_match tail = best[tails][END_TAIL];
    end_match head = best[heads][END_HEAD];
    bool sure = PAIRS[tails].kind == PAIR_SURE && PAIRS[heads].kind == PAIR_SURE;
    if (tail.fit == 0 || head.fit == 0 || (tails != heads && !sure)) {
        return 0;
    }
    size_t rank =
        PAIRS[tails].kind == PAIR_LETTERS ? 1 : 2 * (tail.fit + head.fit) + (tails == heads);
    return rank * 2 * ROW_KEPT_CELLS - tail.column - head.column;
}

ends_naming headings_find_ends(const table_row *names, size_t ends[ENDS])
{
    if (heading_classify_end(row_cell(names, 0)) == HEADING_TAIL &&
        heading_classify_end(row_cell(names, 1)) == HEADING_HEAD) {
        ends[END_TAIL] = 0;
        ends[END_HEAD] = 1;
        return ENDS_NAMED;
    }
    end_match best[PAIR_COUNT][ENDS] = {0};
    matches_collect(best, names);
    ends_naming naming = ENDS_UNNAMED;
    size_t highest = 0;
    for (size_t tails = 0; tails < PAIR_COUNT; tails++) {
        for (size_t heads = 0; heads < PAIR_COUNT; heads++) {
            size_t score = matches_score(best, tails, heads);
            if (score > highest) {
                highest = score;
                ends[END_TAIL] = best[tails][END_TAIL].column;
                ends[END_HEAD] = best[heads][END_HEAD].column;
                naming = PAIRS[tails].kind == PAIR_LETTERS ? ENDS_LETTERS : ENDS_NAMED;
            }
        }
    }
    bool a_node = naming == ENDS_LETTERS && heading_is(row_cell(names, ends[END_TAIL]), "anode");
    return a_node ? ENDS_NAMED : naming;
}
