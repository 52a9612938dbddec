// What the compiler cannot check in a filter's declaration.
#include <gtest/gtest.h>

#include "core/filters/filter.h"

namespace incgauss::test {
namespace {

TEST(Declarations, EachParameterReachesAMemberOfItsOwnFilter) {
  for (const Filter* filter : all_filters()) {
    EXPECT_EQ(filter->parameters.front().role, Parameter::Role::kSigma) << filter->name;
    for (const Parameter& each : filter->parameters) {
      SCOPED_TRACE(std::string(filter->name) + " " + each.name);
      EXPECT_EQ(each.kind() == Kind::kChoice, !each.choices.empty());
      EXPECT_TRUE(each.allows(each.initial()));
      EXPECT_EQ(each.get(filter->defaults), each.initial());
      EXPECT_TRUE(each.needs == nullptr || filter->has(*each.needs));

      incgauss::Settings changed = filter->defaults;
      const double other = each.initial() == each.highest() ? each.minimum : each.highest();
      each.set(changed, other);
      EXPECT_FALSE(changed == filter->defaults);
      const auto is_about_extent = [](const Parameter& own) {
        return own.role == Parameter::Role::kGrows || own.name == std::string_view("clip-extent");
      };
      for (const Parameter& read : filter->parameters) {
        const bool is_opposite = is_about_extent(read) && is_about_extent(each);
        EXPECT_EQ(read.get(changed), &read == &each ? other
                                     : is_opposite  ? 1 - other
                                                    : read.initial())
            << read.name;
      }
    }
  }
}

TEST(Declarations, DialogsAndPresetsUseOnlyWhatTheFilterHas) {
  for (const Filter* filter : all_filters()) {
    EXPECT_TRUE(!filter->reads_map || filter->menu == nullptr ||
                filter->tools.map_advice != nullptr);
    for (const std::vector<Parameter>& group : filter->dialog) {
      for (const Parameter& each : group) {
        EXPECT_TRUE(filter->has(each)) << filter->name << " " << each.name;
        EXPECT_NE(each.mnemonic, nullptr) << filter->name << " " << each.name;
      }
    }
    std::vector<incgauss::Settings> presets = filter->timed;
    for (const Preset& preset : filter->presets) {
      presets.push_back(filter->with_preset(filter->defaults, preset, Rect{}.grown(200000)));
      for (const Parameter& each : preset.sets) EXPECT_TRUE(filter->has(each)) << each.name;
    }
    for (const Check& check : filter->checks) presets.push_back(check.settings);
    for (const incgauss::Settings& preset : presets) {
      for (const Parameter& each : filter->parameters)
        EXPECT_TRUE(each.allows(each.get(preset))) << filter->name << " " << each.name;
    }
  }
}

}  // namespace
}  // namespace incgauss::test
