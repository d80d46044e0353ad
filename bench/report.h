// Prints results as a table and as CSV.
#ifndef BENCH_REPORT_H
#define BENCH_REPORT_H

#include <cstdint>
#include <fstream>
#include <string>
#include <vector>

namespace bench
{

struct Series {
    std::string contestant;
    unsigned threads;
    std::vector<double> samples; // one a round
};

// The results of one workload at one size.
struct Match {
    std::string label;
    std::string unit;
    uint64_t size;
    std::vector<Series> series;
};

class Report
{
public:
    // Prints the headings. An empty path means no CSV.
    explicit Report(std::string path);

    // Writes at once, so that an interrupted run keeps what it has measured.
    void add(const Match &match);

private:
    void flush();

    std::string csv_path;
    std::ofstream csv;
};

} // namespace bench

#endif
