// SPDX-License-Identifier: MIT
#include "pattern/points.h"

namespace panelkit {
namespace {

std::vector<MeasuringPoint> numbered(const std::vector<Point>& positions) {
    std::vector<MeasuringPoint> points;
    points.reserve(positions.size());
    for (const Point position : positions)
        points.push_back({std::to_string(points.size() + 1), position});
    return points;
}

Point at_sixths(Size glass, int across, int down) {
    return {glass.width * across / 6, glass.height * down / 6};
}

} // namespace

std::vector<MeasuringPoint> nine_points(Size glass) {
    std::vector<Point> positions;
    for (const int down : {1, 3, 5})
        for (const int across : {1, 3, 5})
            positions.push_back(at_sixths(glass, across, down));
    return numbered(positions);
}

std::vector<MeasuringPoint> five_points(const Surface& surface) {
    if (!surface.five_points.empty())
        return numbered(surface.five_points);
    const Size glass = surface.glass;
    return numbered({at_sixths(glass, 1, 1), at_sixths(glass, 5, 1), at_sixths(glass, 3, 3),
                     at_sixths(glass, 1, 5), at_sixths(glass, 5, 5)});
}

std::vector<MeasuringPoint> crosstalk_points(Size glass) {
    const auto [width, height] = glass;
    return {{"left", {width / 8, height / 2}},
            {"right", {width * 7 / 8, height / 2}},
            {"top", {width / 2, height / 8}},
            {"bottom", {width / 2, height * 7 / 8}}};
}

Rect crosstalk_window(Size glass) {
    const auto [width, height] = glass;
    return {width / 4, height / 4, width * 3 / 4 - width / 4, height * 3 / 4 - height / 4};
}

Rect chess_cell(Size glass, int count, int column, int row) {
    return table_cell({0, 0, glass.width, glass.height}, count, count, column, row);
}

} // namespace panelkit
