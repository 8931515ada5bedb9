// SPDX-License-Identifier: MIT
// planner-load WIDTH HEIGHT DEPTH ROTATION FRAMES [SCENE...]: runs kernel/update/ on those scenes,
// or on all of them. For each it prints the name, and the most nanoseconds that packing and that
// planning a frame took. In instruction-counted time those are numbers of instructions.
#include "update/hard_scenes.h"
#include "update/pipeline.h"

#include <fmt/core.h>

#include <chrono>
#include <map>
#include <string>

namespace panelkit::update {
namespace {

template <typename Work>
std::chrono::nanoseconds timed(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::steady_clock::now() - start;
}

void run(const Scene& scene, const Setup& setup, int frames) {
    Pipeline pipeline(setup);
    Image image(pipeline.client_size());
    std::chrono::nanoseconds packing{};
    std::chrono::nanoseconds planning{};
    for (int frame = 0; frame <= frames; ++frame) {
        scene.draw(image, frame);
        packing = std::max(packing, timed([&] { pipeline.commit(image); }));
        planning = std::max(planning, timed([&] { pipeline.accept(); }));
    }
    fmt::print("{} {} {}\n", scene.name, packing.count(), planning.count());
}

void run(const std::vector<std::string>& words) {
    const std::map<std::string, Depth> depths{{"rgb565", Depth::rgb565},
                                              {"rgb666", Depth::rgb666},
                                              {"rgb444", Depth::rgb444},
                                              {"mono", Depth::mono}};
    const Setup setup{.glass = {std::stoi(words.at(0)), std::stoi(words.at(1))},
                      .depth = depths.at(words.at(2)),
                      .rotation = static_cast<Rotation>(std::stoi(words.at(3)))};
    const int frames = std::stoi(words.at(4));
    const auto names = std::span(words).subspan(5);
    for (const std::string& name : names)
        run(find_any_scene(name), setup, frames);
    if (names.empty())
        for (const auto scenes : {all_scenes(), hard_scenes()})
            for (const Scene& scene : scenes)
                run(scene, setup, frames);
}

} // namespace
} // namespace panelkit::update

int main(int argc, char** argv) try {
    panelkit::update::run({argv + 1, argv + argc});
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "planner-load: %s\n", error.what());
    return 2;
}
