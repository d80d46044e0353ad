#include "report.h"

#include "contestant.h"

#include <algorithm>
#include <array>
#include <iomanip>
#include <iostream>
#include <sstream>

namespace bench
{
namespace
{

struct Column {
    const char *name;
    int width;
    bool is_text;
};

constexpr std::array<Column, 10> columns = {{
    {"workload", 14, true},
    {"size", 9, false},
    {"threads", 7, false},
    {"contestant", 11, true},
    {"median", 8, false},
    {"min", 7, false},
    {"max", 7, false},
    {"unit", 10, true},
    {"vs_heap", 7, false},
    {"vs_heap_1", 9, false},
}};

using Row = std::array<std::string, columns.size()>;

double median(std::vector<double> samples)
{
    std::sort(samples.begin(), samples.end());
    return (samples[(samples.size() - 1) / 2] + samples[samples.size() / 2]) / 2;
}

std::string decimal(double value)
{
    std::ostringstream text;
    text << std::fixed << std::setprecision(2) << value;
    return text.str();
}

// Empty if the baseline did not run on that many threads.
std::string ratio(const Match &match, const Series &series, unsigned baseline_threads)
{
    for (const Series &other : match.series) {
        if (other.contestant == baseline_name && other.threads == baseline_threads) {
            return decimal(median(series.samples) / median(other.samples));
        }
    }
    return "";
}

Row summarise(const Match &match, const Series &series)
{
    const auto [least, most] = std::minmax_element(series.samples.begin(), series.samples.end());
    return {match.label,
            std::to_string(match.size),
            std::to_string(series.threads),
            series.contestant,
            decimal(median(series.samples)),
            decimal(*least),
            decimal(*most),
            match.unit,
            ratio(match, series, series.threads),
            ratio(match, series, 1)};
}

void write_row(const Row &row, std::ofstream &csv)
{
    for (size_t i = 0; i < row.size(); i++) {
        const bool last = i + 1 == row.size();
        std::cout << (columns[i].is_text ? std::left : std::right) << std::setw(columns[i].width)
                  << (row[i].empty() ? "-" : row[i]) << (last ? '\n' : ' ');
        if (csv.is_open()) {
            csv << row[i] << (last ? '\n' : ',');
        }
    }
}

} // namespace

Report::Report(std::string path) : csv_path(std::move(path))
{
    if (!csv_path.empty()) {
        csv.open(csv_path);
        flush();
    }
    Row headings;
    std::transform(columns.begin(), columns.end(), headings.begin(),
                   [](const Column &column) { return column.name; });
    write_row(headings, csv);
    flush();
}

void Report::add(const Match &match)
{
    std::cout << '\n';
    for (const Series &series : match.series) {
        write_row(summarise(match, series), csv);
    }
    flush();
}

void Report::flush()
{
    require(std::cout.flush().good(), "cannot write to standard output");
    if (!csv_path.empty() && !csv.flush()) {
        throw std::runtime_error("cannot write " + csv_path);
    }
}

} // namespace bench
