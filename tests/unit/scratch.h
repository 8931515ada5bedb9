// SPDX-License-Identifier: MIT
#pragma once

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <string_view>
#include <system_error>

namespace panelkit::test {

/// A folder that is removed with all that it holds.
class Scratch {
public:
    Scratch() {
        std::string name = std::filesystem::temp_directory_path() / "panelkit-XXXXXX";
        if (!mkdtemp(name.data()))
            throw std::system_error(errno, std::generic_category(), name);
        folder_ = name;
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }

    [[nodiscard]] std::string path(std::string_view name = {}) const {
        return name.empty() ? folder_ : folder_ / name;
    }

    /// Makes the folders on the way, and returns the file's path.
    std::string write(std::string_view name, std::string_view contents) const {
        std::filesystem::create_directories((folder_ / name).parent_path());
        std::ofstream(path(name), std::ios::binary) << contents;
        return path(name);
    }

    [[nodiscard]] std::string read(std::string_view name) const {
        std::ostringstream contents;
        contents << std::ifstream(path(name), std::ios::binary).rdbuf();
        return contents.str();
    }

private:
    std::filesystem::path folder_;
};

} // namespace panelkit::test
