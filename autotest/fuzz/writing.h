#pragma once

#include <string_view>
#include <vector>

class GDALDataset;

// The writer may refuse its input. These abort if it takes it, and the result cannot be read.

/// As a cell.
void writeAgain(GDALDataset &chart);

/// Some as a cell, and some as an update of that. Each is some lines of text: its
/// layer, its WKT, and then "field=value".
void writeFeatures(const std::vector<std::string_view> &features);
