// SPDX-License-Identifier: MIT
#include "cli/program.h"

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <system_error>

namespace panelkit::test {

nlohmann::json Outcome::json() const {
    return nlohmann::json::parse(out);
}

Outcome run_program(const std::vector<std::string>& command_line, std::string_view input) {
    const Scratch streams;
    const std::string in = streams.write("in", input);
    const std::string out = streams.write("out", "");
    const std::string err = streams.write("err", "");
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, in.c_str(), O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out.c_str(), O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err.c_str(), O_WRONLY, 0);

    std::vector<char*> argv;
    argv.reserve(command_line.size() + 1);
    for (const auto& word : command_line)
        argv.push_back(const_cast<char*>(word.c_str()));
    argv.push_back(nullptr);

    pid_t pid = 0;
    const int error = posix_spawnp(&pid, argv[0], &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0)
        throw std::system_error(error, std::generic_category(), command_line.front());
    int status = 0;
    waitpid(pid, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), streams.read("out"),
            streams.read("err")};
}

Outcome paneltest(std::vector<std::string> arguments, std::string_view input) {
    arguments.insert(arguments.begin(), PANELTEST);
    return run_program(arguments, input);
}

} // namespace panelkit::test
