#include "opencl/launch_list.h"

namespace incgauss::opencl {
namespace {

bool overlap(const std::vector<Area>& these, const std::vector<Area>& those) {
  return std::ranges::any_of(these, [&](const Area& own) {
    return std::ranges::any_of(those, [&](const Area& other) { return own.overlaps(other); });
  });
}

bool must_follow(const LaunchList::Step& step, const LaunchList::Step& earlier) {
  return overlap(step.read, earlier.written) || overlap(step.written, earlier.written) ||
         overlap(step.written, earlier.read);
}

bool does_the_same(const KernelCall& joined, const KernelCall& alone) {
  if (joined.launch.kernel != alone.launch.kernel) return false;
  Launch launch = joined.launch;
  launch.members = 1;
  return launch == alone.launch && joined.arguments == alone.arguments;
}

void append(auto& to, const auto& more) { to.insert(to.end(), more.begin(), more.end()); }

}  // namespace

void LaunchList::add(Step step) {
  for (auto earlier = launches_.rbegin();
       earlier != launches_.rend() && !must_follow(step, *earlier); ++earlier) {
    if (!does_the_same(earlier->call, step.call)) continue;
    ++earlier->call.launch.members;
    append(earlier->members, step.members);
    append(earlier->read, step.read);
    append(earlier->written, step.written);
    return;
  }
  launches_.push_back(std::move(step));
}

void LaunchList::launch_all(Track& track) {
  std::vector<cl_int> all;
  for (const Step& step : launches_) append(all, step.members);
  cl_mem table = track.table(all);
  Coord first = 0;
  for (Step& step : launches_) {
    const Coord numbers = std::ssize(step.members);
    step.call.arguments.insert(step.call.arguments.end(),
                               {table, narrow(first, numbers / step.call.launch.members)});
    track.queue.launch(step.call);
    first += numbers;
  }
  launches_.clear();
}

}  // namespace incgauss::opencl
