// Fills terrain chunks from an engine's own worker threads. isonoise starts none of its own here.

#include <isonoise.hpp>

#include <atomic>
#include <cstdio>
#include <thread>
#include <vector>

constexpr int kChunksAcross = 8;
constexpr int kQuads = 64;
// Neighbouring chunks share a row of vertices.
constexpr uint32_t kVertices = kQuads + 1;

static isonoise::Status fill_chunk(int column, int row, std::vector<float> &heights) {
    isonoise::Value hills;
    hills.frequency = 0.01f;
    hills.octaves = 5;
    hills.seed = 2026;

    // Only start differs between chunks, so the vertices that they share get the same bits.
    isonoise::Grid grid;
    grid.size = {kVertices, kVertices, 1};
    grid.start = {column * kQuads, row * kQuads, 0};
    grid.step = {0.3f, 0.3f, 0};
    heights.resize(kVertices * kVertices);
    return isonoise::grid(hills, grid, heights);
}

int main() {
    std::vector<std::vector<float>> chunks(kChunksAcross * kChunksAcross);
    std::atomic<size_t> next{0};
    std::atomic<int> faults{0};
    const auto work = [&] {
        for (size_t index; (index = next++) < chunks.size();) {
            const int number = static_cast<int>(index);
            const auto status = fill_chunk(number % kChunksAcross, number / kChunksAcross, chunks[index]);
            if (!status) std::puts(status.message()), ++faults;
        }
    };
    std::vector<std::thread> workers;
    for (int count = 0; count < 4; ++count) workers.emplace_back(work);
    for (auto &worker : workers) worker.join();

    for (size_t index = kChunksAcross; index < chunks.size(); ++index)
        for (size_t x = 0; x < kVertices; ++x)
            faults += chunks[index][x] != chunks[index - kChunksAcross][kQuads * kVertices + x];
    std::printf("%zu chunks on %s, %d cracks\n", chunks.size(), isonoise::name(isonoise::best_backend()), faults.load());
    return faults == 0 ? 0 : 1;
}
