// How a filter reaches a drawable, from plain facts.
#include "plugin/gimp/route.h"

#include <gmock/gmock.h>

#include "tests/gimp/expectations.h"

namespace incgauss::test {
namespace routes {

using namespace gimp;
using enum Route;

const std::vector<std::pair<RouteFacts, Route>> kRoutes{
    {{}, kMerge},
    {{.lacks_selection_operation = true}, kMerge},
    {{.has_selection = true}, kMergeWithinSelection},
    {{.only_selected = true, .has_selection = true}, kMergeWithinSelection},
    {{.has_selection = true, .lacks_selection_operation = true}, kInPlugIn},
    {{.edit = Edit::kLegacy}, kInPlugIn},
    {{.has_map = true}, kInPlugIn},
    {{.needs_alpha = true}, kInPlugIn},
    {{.is_layer = false}, kInPlugIn},
    {{.is_under_floating_selection = true}, kInPlugIn},
    {{.has_live_filters = true}, kInPlugIn},
    {{.lacks_module = true}, kInPlugIn},
    {{.has_floats_on_own_curve = true}, kInPlugIn},
    {{.has_selection = true, .takes_long = true}, kInPlugIn},
    {{.cannot_hear_of_failure = true}, kInPlugIn},
    {{.edit = Edit::kLiveFilter, .has_selection = true}, kAddLiveFilter},
    {{.edit = Edit::kLiveFilter, .needs_alpha = true, .has_live_filters = true}, kAddLiveFilter},
    {{.edit = Edit::kLiveFilter, .only_selected = true, .has_selection = true}, kAddLiveLayer},
    {{.edit = Edit::kExistingFilter, .only_selected = true}, kEditLiveFilter},
};

TEST(Route, FollowsFromTheFactsAndTheManualShowsIt) {
  const std::string manual = read_file(source_file("docs/architecture.md"));
  for (const auto& [facts, route] : kRoutes) {
    const RouteChoice choice = choose_route(facts);
    EXPECT_EQ(choice.route, route) << choice.log_text;
    EXPECT_NE(manual.find(std::string("| `") + choice.log_text + "` |"), std::string::npos)
        << choice.log_text;
  }
}

TEST(Route, IsLoggedByTheRealPlugIn) {
  GimpSession& gimp = shared_gimp();
  const std::string select = "(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 9 9 50 50)";
  std::vector<std::pair<std::string, std::string>> calls{
      {"(incgauss-blur layer 2)", kGimp3 ? "merge" : "plug-in, without the module"},
      {"(incgauss-legacy-gauss 1 image layer 4 4 0)", "plug-in, for an old procedure"},
      {"(incgauss-focus layer 2 'map layer)", "plug-in, for a map"},
      {"(incgauss-blur layer 2 'edges 'transparent)", "plug-in, to add alpha"},
      {"(incgauss-blur (test-add-mask layer) 2)", "plug-in, for a mask or channel"}};
  if (kGimp3) {
    calls.insert(
        calls.end(),
        {{select + "(incgauss-blur layer 2)", "merge within the selection"},
         {"(test-bar-merging layer) (incgauss-blur layer 2)", "plug-in, under live filters"},
         {"(incgauss-blur layer 2 'non-destructive #t)", "add a live filter"},
         {select + "(incgauss-blur layer 2 'non-destructive #t 'only-selected #t)",
          "add a live layer"}});
  }
  for (const auto& [call, route] : calls) {
    gimp.open(photo("chelsea.png"));
    const std::size_t logged = gimp.log().size();
    gimp(call);
    EXPECT_THAT(gimp.log().substr(logged), testing::HasSubstr("route: " + route + "\n")) << call;
  }
}

}  // namespace routes
}  // namespace incgauss::test
