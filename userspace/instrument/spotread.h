// SPDX-License-Identifier: MIT
#pragma once

#include "metrology/point_reading.h"

#include <string>
#include <vector>

namespace panelkit {

/// A light meter behind ArgyllCMS spotread, which is run once for each reading.
class Spotread {
public:
    /// `program` is looked up on PATH. `options` has spaces between its words; no shell sees it.
    Spotread(const std::string& program, const std::string& options, double timeout_s);

    /// Throws a device error, with what spotread said, if there is no reading.
    [[nodiscard]] PointReading read();

private:
    void skip_calibration();

    std::vector<std::string> command_line_;
    double timeout_s_;
    bool calibrated_ = false;
};

} // namespace panelkit
