#include "core/lens/lens_plan.h"

#include "core/lens/lens_sink.h"
#include "core/pixels/parallel.h"

namespace incgauss {

bool LensPlan::has_discs() const {
  return optics_.lens.lights > 0 && optics_.sigma / optics_.scale > kLeastDiscSigma;
}

Rect LensPlan::in_photo(const Rect& pixels) const {
  return intersect(optics_.photo, at_scale(pixels, 1 / optics_.scale));
}

Rect LensPlan::in_pixels(const Rect& photo) const {
  return intersect(optics_.pixels, at_scale(photo, optics_.scale));
}

Rect LensPlan::looked_at_for(const Rect& photo) const {
  const Coord side = bin_side(optics_);
  return intersect(optics_.photo,
                   enlarged(Smallness::bins_around(optics_, reduced(photo, side)), side));
}

std::vector<LensPlan::Area> LensPlan::areas_for(const Rect& output) const {
  std::vector<Area> areas;
  const Coord turns = optics_.wraps ? 1 : 0;
  for (Coord down = -turns; has_discs() && down <= turns; ++down) {
    for (Coord right = -turns; right <= turns; ++right) {
      const auto [x, y] =
          std::pair{right * optics_.pixels.x.size(), down * optics_.pixels.y.size()};
      const Rect photo = in_photo(lit_from(optics_, output).shifted(-x, -y));
      if (!photo.empty()) areas.push_back({photo, x, y});
    }
  }
  return areas;
}

std::vector<Rect> LensPlan::cells_over(const Rect& photo) const {
  const Coord side = cell_side(optics_);
  return split(intersect(optics_.photo, enlarged(reduced(photo, side), side)), side, side);
}

std::vector<Rect> LensPlan::light_cells_for(const Rect& output) const {
  std::vector<Rect> cells;
  for (const Area& area : areas_for(output))
    std::ranges::copy(cells_over(looked_at_for(area.photo)), std::back_inserter(cells));
  std::ranges::sort(cells, {}, LightCache::key_of);
  cells.erase(std::ranges::unique(cells).begin(), cells.end());
  return cells;
}

Rect LensPlan::input_always_read(const Rect& output) const {
  Rect read = blur_->input_always_read(output);
  for (const Rect& cell : light_cells_for(output)) {
    if (!cache_.find(cell)) read = hull(read, in_pixels(cell));
  }
  return read;
}

Rect LensPlan::map_required_for(const Rect& output) const {
  Rect pixels = output;
  const Coord side = cell_side(optics_);
  for (const Area& area : areas_for(output))
    pixels = hull(pixels, in_pixels(looked_at_for(area.photo).grown(side)));
  return blur_->map_required_for(pixels);
}

Rect LensPlan::discs_reached_by(const Rect& change) const {
  if (!has_discs() || in_photo(change).empty()) return {};
  const Rect lit = lit_from(optics_, in_pixels(looked_at_for(in_photo(change))));
  const auto along = [&](Span own, Span pixels, Span all) {
    const bool wraps_round = optics_.wraps && intersect(own, pixels) != own;
    return wraps_round ? all : intersect(own, all);
  };
  return {along(lit.x, optics_.pixels.x, output().x), along(lit.y, optics_.pixels.y, output().y)};
}

Rect LensPlan::reached_by(const Rect& input) const {
  return hull(blur_->reached_by(input), discs_reached_by(input));
}

std::optional<Rect> LensPlan::reached_by_map(const Rect& change) const {
  const std::optional<Rect> blurred = blur_->reached_by_map(change);
  return blurred ? std::optional(hull(*blurred, discs_reached_by(change))) : std::nullopt;
}

LightCache::Entries LensPlan::lights_for(const HostPixels& pixels, const Rect& output,
                                         const RenderResources& resources) const {
  const std::uint64_t epoch = cache_.epoch();
  LightCache::Entries lights;
  std::vector<Rect> missing;
  for (const Rect& cell : light_cells_for(output)) {
    if (!(lights[LightCache::key_of(cell)] = cache_.find(cell))) missing.push_back(cell);
  }
  for_each_in_parallel(resources.executor, missing, [&](const Rect& cell) {
    lights.at(LightCache::key_of(cell)) =
        std::make_shared<const CellLights>(find_lights(optics_, pixels, cell, resources.simd));
  });
  cache_.keep(lights, epoch);
  return lights;
}

std::vector<DiscGroup> LensPlan::discs_for(const LightCache::Entries& lights, const Rect& output,
                                           const Executor& executor) const {
  struct Task {
    Area area;
    const CellLights* cell;
    std::vector<DiscGroup> discs;
  };
  std::vector<Task> tasks;
  for (const Area& area : areas_for(output)) {
    for (const Rect& cell : cells_over(area.photo)) {
      const CellLights* own = lights.at(LightCache::key_of(cell)).get();
      if (!own->lights.empty()) tasks.push_back({area, own});
    }
  }
  for_each_in_parallel(executor, tasks, [&](Task& task) {
    const Rect within = intersect(task.area.photo, task.cell->cell);
    const Rect around = looked_at_for(within);
    std::vector<const CellLights*> neighbours;
    for (const Rect& cell : cells_over(around))
      neighbours.push_back(lights.at(LightCache::key_of(cell)).get());
    task.discs = discs_of(optics_, *task.cell, within,
                          {optics_, reduced(around, bin_side(optics_)), neighbours});
  });
  std::vector<DiscGroup> all;
  for (Task& task : tasks) {
    for (DiscGroup& group : task.discs) {
      group.shift(task.area.shift_x, task.area.shift_y);
      all.push_back(std::move(group));
    }
  }
  return all;
}

void LensPlan::render(const HostPixels& pixels, const Rect& rect,
                      const RenderResources& resources) const {
  const LensSink sink(optics_, pixels,
                      discs_for(lights_for(pixels, rect, resources), rect, resources.executor),
                      stamps_, resources.simd);
  blur_->render({pixels.source, sink, pixels.map}, rect, resources);
}

}  // namespace incgauss
