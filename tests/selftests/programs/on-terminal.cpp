// SPDX-License-Identifier: MIT
// on-terminal COMMAND...: runs the command on a terminal of its own. Standard input is typed
// there, what it prints goes to standard output, and its exit status is passed on.
#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdio>

namespace {

bool relay(int from, int to) {
    std::array<char, 4096> bytes{};
    const ssize_t count = read(from, bytes.data(), bytes.size());
    return count > 0 && write(to, bytes.data(), count) == count;
}

} // namespace

int main(int argc, char** argv) {
    int terminal = -1;
    const pid_t child = argc > 1 ? forkpty(&terminal, nullptr, nullptr, nullptr) : -1;
    if (child == 0)
        execvp(argv[1], argv + 1);
    if (child <= 0) {
        std::perror("on-terminal: cannot run the command");
        return 127;
    }
    std::array<pollfd, 2> ends{{{STDIN_FILENO, POLLIN, 0}, {terminal, POLLIN, 0}}};
    while (poll(ends.data(), ends.size(), -1) > 0) {
        if (ends[0].revents && !relay(STDIN_FILENO, terminal))
            ends[0].fd = -1;
        if (ends[1].revents && !relay(terminal, STDOUT_FILENO))
            break;
    }
    int status = 0;
    waitpid(child, &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
