#include "core/depth/scene.h"

namespace incgauss {

DepthScene::DepthScene(const Tile& tile, const DepthMap& map)
    : bench_(tile.bench), pixels_(tile.pixels) {
  const Rect rect = pixels_.channels.front().rect;
  const MapSheet exact = bench_.load_map(rect, [&](const Rect& part, Rows<float> to) {
    return map.read(tile.host.map, &tile.host.source, part, to);
  });
  range_ = exact.range;
  least_sigma_ = exact.least_magnitude;
  Sheets all = pixels_.channels;
  for (int c = 0; pixels_.weights && c < pixels_.layout.colors; ++c)
    all[c] = bench_.make(formulas::weighted, rect, all[c], *pixels_.weights);
  plies_.push_back({exact.sheet, all});
  if (const auto leaps = map.leaps_around(tile.host.map, &tile.host.source, rect)) {
    split_at_leaps(*leaps, map);
    for (const Ply& ply : plies_)
      bench_.apply(formulas::sigma_on_pixels, rect, ply.sigmas, ply.sigmas, kFinestSigma);
  } else {
    plies_.front().sigmas = bench_.make(formulas::sigma_on_pixels, rect, exact.sheet, kFinestSigma);
    plies_.front().sheets.push_back(bench_.filled(rect, 1));
  }
}

// The far ply takes its colour from the ground beyond the margin. So the pixels in doubt lend none,
// and yet they leave no hole that a narrow slice could not fill.
void DepthScene::split_at_leaps(const EdgeFit::Part& leaps, const DepthMap& map) {
  const Ply mixed = plies_.front();
  const Resampling& interpolation = leaps.interpolation();
  const Rect& rect = interpolation.to;
  const auto at_pixels = [&](const EdgeFit::Part::Value& value) {
    const auto fill = [&](Rows<float> to) { leaps.write(value, to); };
    return bench_.enlarge(bench_.upload(interpolation.from, fill), interpolation);
  };
  const auto sigmas_of = [&](float FittedSquare::* side) {
    return at_pixels([&](const FittedSquare& square) { return map.sigma_of(square.*side); });
  };
  plies_.assign(2, {});
  for (Ply& ply : plies_) {
    ply.sigmas = bench_.blank(rect);
    for (int c = 0; c <= ones(); ++c) ply.sheets.push_back(bench_.blank(rect));
  }
  const Ply& far = plies_.front();
  const Ply& near = plies_.back();
  const Sheet& share = near.sheets.back();
  bench_.scoped([&] {
    const Sheet known = at_pixels(&FittedSquare::ground_share);
    const Sheet replaced = bench_.blank(rect);
    bench_.apply(formulas::two_plies, rect, share, far.sigmas, near.sigmas, replaced, mixed.sigmas,
                 sigmas_of(&FittedSquare::far), sigmas_of(&FittedSquare::near),
                 at_pixels(&FittedSquare::doubt), map.fine_sigma());
    bench_.for_each(ones(), [&](int c) {
      const Sheet ground = at_pixels([c](const FittedSquare& square) { return square.ground[c]; });
      bench_.apply(formulas::split_channel, rect, near.sheets[c], far.sheets[c], mixed.sheets[c],
                   share, replaced, ground, known);
    });
  });
  bench_.apply(formulas::fill, rect, far.sheets.back(), 1);
  bench_.apply(formulas::add_scaled, rect, far.sheets.back(), share, -1);

  for (const FittedSquare& square : leaps.squares()) {
    if (square.near <= square.far) continue;
    range_ = {std::min<double>(range_.low, map.sigma_of(square.far)),
              std::max<double>(range_.high, map.sigma_of(square.near))};
  }
  // A device's sheets cannot be looked at, so it skips no slice for this reason.
  const auto least_of = [&](const Ply& ply) {
    const Rows<float> rows = bench_.host_rows(ply.sigmas);
    return rows.data != nullptr ? bench_.simd().least_magnitude(rows, rect.x.size(), rect.y.size())
                                : 0;
  };
  least_sigma_ = std::min(least_of(far), least_of(near));
}

Sheets DepthScene::whole() const {
  if (plies_.size() == 1) return plies_.front().sheets;
  Sheets sums;
  for (int c = 0; c <= ones(); ++c) {
    sums.push_back(bench_.make(formulas::copy, sigmas().rect, plies_.front().sheets[c]));
    bench_.apply(formulas::add_scaled, sigmas().rect, sums.back(), plies_.back().sheets[c], 1);
  }
  return sums;
}

DepthScene::Shares DepthScene::shares_of(const Slice& slice, const Rect& rect) const {
  Shares shares;
  for (const Ply& ply : plies_) {
    for (Sheets* part : {&shares.own, &shares.shallow, &shares.deep})
      part->push_back(bench_.blank(rect));
    bench_.apply(formulas::slice_shares, rect, shares.own.back(), shares.shallow.back(),
                 shares.deep.back(), ply.sigmas, static_cast<float>(slice.farther),
                 static_cast<float>(slice.sigma), static_cast<float>(slice.nearer));
  }
  return shares;
}

Sheet DepthScene::times(const Sheets& shares, int channel) const {
  const Rect& rect = shares.front().rect;
  if (plies_.size() == 2) {
    return bench_.make(formulas::two_products, rect, plies_[0].sheets[channel], shares[0],
                       plies_[1].sheets[channel], shares[1]);
  }
  if (channel == ones()) return shares.front();
  return bench_.make(formulas::product, rect, plies_.front().sheets[channel], shares.front());
}

SliceParts DepthScene::parts_of(const Slice& slice, const Rect& from, const Rect& rect,
                                const std::function<Sheet(const Sheet&)>& blurred) const {
  const auto part = [&](const Sheets& shares, bool is_there) {
    if (!is_there) return Sheets(ones() + 1, bench_.filled(rect, 0));
    Sheets sheets;
    for (int c = 0; c <= ones(); ++c) sheets.push_back(blurred(times(shares, c)));
    return sheets;
  };
  const Shares shares = shares_of(slice, from);
  SliceParts parts{part(shares.own, may_have_own(slice)),
                   slice.sigma >= 0 ? part(shares.shallow, slice.is_near()) : Sheets{}};
  parts.behind.push_back(blurred(times(shares.deep, ones())));
  return parts;
}

void DepthScene::add_to(PatchBuilder& patch, const Slice& slice, const Sheets& shrunk,
                        const Resampling& shrinking) const {
  if (is_all_in_front(slice)) return;
  // If the whole scene is deep or shallow, the slice's sheets for that part are just the scene's
  // own. That is so for many slices at once, which then share one copy.
  if (range_.high <= std::min(slice.farther, -slice.nearer))
    return patch.add_shared(slice.deep, ones(), shrunk[ones()]);
  if (is_all_behind(slice) && range_.low >= -slice.sigma) {
    for (int c = 0; c <= ones(); ++c) patch.add_shared(slice.shallow + c, c, shrunk[c]);
    return;
  }
  const auto add_set = [&](int first, const Sheets& shares) {
    bench_.for_each(ones() + 1, [&](int c) {
      patch.add(first + c, bench_.shrink(times(shares, c), shrinking));
    });
  };
  const Shares shares = shares_of(slice, sigmas().rect);
  if (may_have_own(slice)) add_set(slice.own, shares.own);
  if (slice.is_near() && range_.low < slice.sigma) add_set(slice.shallow, shares.shallow);
  if (range_.low < -std::abs(slice.sigma))
    patch.add(slice.deep, bench_.shrink(times(shares.deep, ones()), shrinking));
}

}  // namespace incgauss
