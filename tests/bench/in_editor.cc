// What a user of GIMP 3 waits for: each filter applied and live, beside GIMP's own.
#include <deque>
#include <fstream>
#include <sstream>
#include <thread>
#include <utility>

#include "glue/text.h"
#include "tests/bench/harness.h"
#include "tests/bench/sections.h"
#include "tests/gimp/desktop.h"
#include "tests/gimp/gimp_session.h"
#include "tests/support/environment.h"
#include "tests/support/process_memory.h"

namespace incgauss::bench {
namespace {

using test::GimpSession;

// Both are Script-Fu, on the layer `work`. `live` is empty for what cannot be a live filter.
struct Edit {
  Edit operator+(const Edit& next) const {
    return {name + ", " + next.name, applied + next.applied, live + next.live};
  }

  std::string name;
  std::string applied;
  std::string live;
};

Edit own(const std::string& nick, const std::string& arguments, const char* name = nullptr) {
  const std::string call = "(incgauss-" + nick + " work " + arguments;
  return {name != nullptr ? name : nick, call + ")", call + " 'non-destructive #t)"};
}

Edit stock(const std::string& operation, const std::string& properties) {
  const std::string rest =
      "-new-filter work \"gegl:" + operation + R"(" "" LAYER-MODE-REPLACE 1.0 )" + properties + ")";
  return {"GIMP's " + operation, "(gimp-drawable-merge" + rest, "(gimp-drawable-append" + rest};
}

Edit stock_lens_blur() {
  return {"GIMP's lens-blur", R"(
    (let ((lens (car (gimp-drawable-filter-new work "gegl:lens-blur" ""))))
      (gimp-drawable-filter-set-aux-input lens "aux" depth-map)
      (gimp-drawable-filter-configure lens LAYER-MODE-REPLACE 1.0 #:radius 50.0)
      (gimp-drawable-merge-filter work lens)))"};
}

const Edit kIdle{"idle", "", own("blur", "0").live};
const Edit kOwnBlur = own("blur", "10");
const Edit kStockBlur = stock("gaussian-blur", "#:std-dev-x 10.0 #:std-dev-y 10.0");
const Edit kOwnFocus = own("focus", "10 'shape \"ellipse\"");
const Edit kOwnSurface = own("surface", "4");
const Edit kOwnSharpen = own("sharpen", "1");
const Edit kOwnDepth = own("depth", "30 'map depth-map 'focus 0.7");
const Edit kOwnHighPass = own("high-pass", "4");
const Edit kOwnDeconvolve = own("sharpen", "1 'technique \"deconvolve\"", "deconvolve");
const Edit kOwnClarity = own("clarity", "20");

// A GIMP with the photo open as `image`. Repeated at its own size, the photo keeps its grain.
class Editor {
 public:
  Editor(int bits, const test::Environment& environment) : gimp(environment), bits_(bits) {
    const std::string path = gimp.file("photo.ppm");
    test::run({"convert", "-size", "6000x4000", "tile:" + test::photo("motorcycle_left.png"),
               "-depth", "8", path});
    gimp.open(path);
    if (bits == 16) gimp("(gimp-image-convert-precision image PRECISION-U16-NON-LINEAR)");
  }

  // The motorcycle's disparities, scaled up, as the hidden layer `depth-map` of each copy.
  void add_map() {
    const test::Picture nearness = test::motorcycle_nearness();
    std::ofstream file(gimp.file("map.pgm"), std::ios::binary);
    file << "P5 " << nearness.extent.x.size() << ' ' << nearness.extent.y.size() << " 255\n";
    for (const float sample : nearness.samples)
      file.put(static_cast<char>(std::lround(255 * sample)));
    file.close();
    gimp("(define depths (car (gimp-file-load-layer RUN-NONINTERACTIVE image " +
         test::scheme_string(gimp.file("map.pgm")) + R"()))
         (gimp-image-insert-layer image depths 0 1)
         (gimp-layer-scale depths 6000 4000 FALSE)
         (gimp-layer-set-offsets depths 0 0)
         (gimp-item-set-visible depths FALSE))");
  }

  void copy_image() {
    gimp(R"((define copy (car (gimp-image-duplicate image)))
            (define work (test-layer copy))
            (define layers (car (gimp-image-get-layers copy)))
            (define depth-map (vector-ref layers (- (vector-length layers) 1))))");
    std::ignore = seconds_until_at_rest();  // GIMP renders a new image once, even without a window
  }

  // Times `timed` in a new copy of the image. Empty if there is nothing to time.
  Contender timing(const std::string& before, const std::string& timed) {
    if (timed.empty()) return {};
    return [=, this] {
      copy_image();
      gimp(before + " #t");
      const double seconds = seconds_of([&] { gimp(timed); });
      gimp("(gimp-image-delete copy)");
      return seconds;
    };
  }

  Contender new_from_visible(const Edit& edit) {
    return timing(edit.live, edit.live.empty() ? "" : kNewFromVisible);
  }

  // Every export begins with this. Writing the file takes the same time under any filter.
  Contender exporting(const Edit& edit) {
    return timing(edit.live, edit.live.empty() ? "" : "(gimp-drawable-merge-filters work)");
  }

  // GIMP renders its canvas while it is idle, and does not say when it is done. So this returns
  // how long it takes until GIMP's processor time stands still.
  [[nodiscard]] double seconds_until_at_rest() const {
    constexpr double kPause = 0.05;
    constexpr int kQuietPauses = 6;
    int quiet = 0;
    return seconds_of([&] {
             for (long ticks = busy_ticks(); quiet < kQuietPauses;) {
               std::this_thread::sleep_for(std::chrono::duration<double>(kPause));
               const long before = std::exchange(ticks, busy_ticks());
               quiet = ticks - before <= 1 ? quiet + 1 : 0;
             }
           }) -
           (kQuietPauses * kPause);
  }

  void show_copy() {
    copy_image();
    gimp("(define display-id (car (gimp-display-new copy)))");
    std::ignore = seconds_until_at_rest();
  }

  [[nodiscard]] std::string title(const char* what) const {
    return format("%s in GIMP " GIMP_VERSION ", 24 MP of %d-bit RGB", what, bits_);
  }

  static constexpr const char* kNewFromVisible =
      R"((gimp-image-insert-layer copy (car (gimp-layer-new-from-visible copy copy "seen")) 0 0))";

  GimpSession gimp;

 private:
  [[nodiscard]] long busy_ticks() const {
    constexpr int kFieldsBeforeTimes = 13;
    std::istringstream stat(test::read_file(format("/proc/%d/stat", gimp.process_id())));
    std::string skipped;
    for (int i = 0; i < kFieldsBeforeTimes; ++i) stat >> skipped;
    long user = 0;
    long system = 0;
    stat >> user >> system;
    return user + system;
  }

  int bits_;
};

const test::Environment kQuiet{{"G_MESSAGES_DEBUG", ""}};
constexpr std::array kBits{8, 16};

std::vector<Edit> with_stacks(std::vector<Edit> edits) {
  edits.insert(edits.end(),
               {kOwnClarity + kOwnSharpen + kOwnFocus, kOwnSurface + kOwnClarity + kOwnSharpen});
  return edits;
}

void print_times(const std::string& name, const std::vector<double>& times) {
  std::vector<std::string> cells{name};
  for (const double time : times) cells.push_back(milliseconds(time));
  print_row(cells);
}

}  // namespace

void applied_and_live() {
  for (const int bits : kBits) {
    Editor editor(bits, kQuiet);
    print_header(editor.title("Filters") + ", ms",
                 {"filter", "applied", "live, New from Visible", "live, export"});
    for (const Edit& edit :
         with_stacks({kIdle, kOwnBlur, kStockBlur, kOwnFocus, kOwnSurface, kOwnSharpen,
                      kOwnDeconvolve, stock("unsharp-mask", "#:std-dev 1.0"), kOwnClarity,
                      kOwnHighPass, stock("high-pass", "#:std-dev 4.0")})) {
      print_times(edit.name, race({editor.timing("", edit.applied), editor.new_from_visible(edit),
                                   editor.exporting(edit)}));
    }
  }
}

void slow_rivals() {
  Editor editor(8, kQuiet);
  editor.add_map();
  print_header(editor.title("Beside GIMP's slow filters") + ", ms", {"filter", "applied"});
  for (const Edit& edit :
       {kOwnFocus, stock("focus-blur", "#:blur-radius 10.0"), kOwnDepth, stock_lens_blur(),
        kOwnSurface, stock("gaussian-blur-selective", "#:blur-radius 12.0")})
    print_times(edit.name, race({editor.timing("", edit.applied)}));
}

// The dialogs start with following edges on, and scripts with it off.
void edges_in_gimp() {
  Editor editor(8, kQuiet);
  editor.add_map();
  print_header(editor.title("Following edges") + ", ms", {"filter", "without", "with"});
  const auto compare = [&](const std::string& before, const std::string& nick,
                           const std::string& arguments, const std::string& following) {
    print_times(nick, race({editor.timing(before, own(nick, arguments).applied),
                            editor.timing(before, own(nick, arguments + following).applied)}));
  };
  compare("", "depth", "30 'map depth-map 'focus 0.7", " 'margin 40 'follow-edges #t");
  compare(
      "(gimp-image-select-ellipse copy CHANNEL-OP-REPLACE 1800 600 2400 2800)"
      "(gimp-selection-invert copy)",
      "blur", "30 'only-selected #t 'margin 40", " 'follow-edges #t");
}

// scripts/bench has made a build with each compiler, in a folder that is named after it.
void compilers() {
  const std::vector<std::string> names{"g++-12", "g++-14", "clang++-19"};
  const std::string own_build = test::required_variable("INCGAUSS_BUILD_DIR");
  for (const int bits : kBits) {
    std::deque<Editor> editors;
    for (const std::string& name : names) {
      g_setenv("INCGAUSS_BUILD_DIR", format("%s-%s", own_build.c_str(), name.c_str()).c_str(),
               TRUE);
      editors.emplace_back(bits, kQuiet).add_map();
    }
    print_header(editors.front().title("Filters applied") + ", ms",
                 {"filter", names[0], names[1], names[2]});
    for (const Edit& edit : {kOwnBlur, kOwnFocus, kOwnDepth, kOwnSurface, kOwnSharpen,
                             kOwnDeconvolve, kOwnClarity, kOwnHighPass}) {
      std::vector<Contender> contenders;
      for (Editor& editor : editors) contenders.push_back(editor.timing("", edit.applied));
      print_times(edit.name, race(contenders));
    }
  }
}

void canvas() {
  for (const int bits : kBits) {
    const test::Desktop desktop;
    Editor editor(bits, desktop.environment(kQuiet));
    print_header(editor.title("The canvas") + ", ms", {"live filter", "until all is redrawn"});
    for (const Edit& edit : with_stacks(
             {kIdle, kOwnBlur, kStockBlur, kOwnFocus, kOwnSurface, kOwnSharpen, kOwnClarity})) {
      const auto redrawing = [&] {
        editor.show_copy();
        const double adding = seconds_of([&] { editor.gimp(edit.live + "(gimp-displays-flush)"); });
        const double drawing = editor.seconds_until_at_rest();
        editor.gimp("(gimp-display-delete display-id)");
        return adding + drawing;
      };
      print_times(edit.name, race({redrawing}));
    }
  }
}

// GIMP renders a changed tile of the canvas when a colour is picked from it. The nine picks reach
// every tile that a dab changes under these filters.
void dabs() {
  constexpr int kDabs = 100;
  const std::string painting = format(R"(
    (gimp-context-set-brush-size 64)
    (do ((i 0 (+ i 1))) ((= i %d))
      (let ((x (+ 500 (* i 47))) (y (+ 500 (* i 29))))
        (gimp-paintbrush-default work (vector x y))
        (gimp-displays-flush)
        (for-each (lambda (dx dy) (gimp-image-pick-color copy (vector work) (+ x dx) (+ y dy) TRUE FALSE 0))
                  '(-128 0 128 -128 0 128 -128 0 128) '(-128 -128 -128 0 0 0 128 128 128)))))",
                                      kDabs);
  for (const int bits : kBits) {
    Editor editor(bits, kQuiet);
    print_header(editor.title("A 64 px dab") + ", ms", {"live filter", "painted and redrawn"});
    for (const Edit& edit : with_stacks(
             {kIdle, kOwnBlur, kOwnFocus, kOwnSurface, kOwnSharpen, kOwnClarity, kOwnHighPass})) {
      const auto dab = [&] {
        editor.copy_image();
        editor.gimp(edit.live + "(gimp-displays-flush)");
        std::ignore = editor.seconds_until_at_rest();
        const double seconds = seconds_of([&] { editor.gimp(painting); });
        editor.gimp("(gimp-image-delete copy)");
        return seconds / kDabs;
      };
      print_times(edit.name, race({dab}));
    }
  }
}

void live_memory() {
  print_header("GIMP's peak memory for New from Visible under a live filter, 24 MP of RGB, MB",
               {"filter", "8 bits", "16 bits"});
  for (const Edit& edit : {kIdle, kStockBlur, kOwnBlur, kOwnFocus, kOwnSurface, kOwnClarity}) {
    std::vector<std::string> cells{edit.name};
    for (const int bits : kBits) {
      Editor editor(bits, kQuiet);
      editor.new_from_visible(edit)();
      const std::string process = std::to_string(editor.gimp.process_id());
      cells.push_back(number(std::round(test::memory_megabytes("VmHWM", process))));
    }
    print_row(cells);
  }
}

void dialogs() {
  struct Third {
    Edit below;
    const char* title;
    const char* menu;
    const char* mnemonic;
  };
  for (const int bits : kBits) {
    test::Desktop desktop;
    Editor editor(bits, desktop.environment());
    print_header(editor.title("A dialog over live filters") + ", ms from the menu",
                 {"dialog", "live filters below", "its window", "its preview", "New from Visible"});
    for (const Third& third : {Third{kOwnClarity + kOwnSharpen, "Incremental Focus Blur", "b", "r"},
                               {kOwnSurface + kOwnClarity, "Incremental Sharpen", "h", "i"}}) {
      for (const Edit& below : {Edit{"none"}, third.below}) {
        std::vector<double> windows;
        const auto opening = [&] {
          editor.show_copy();
          editor.gimp(below.live + "(gimp-displays-flush)");
          std::ignore = editor.seconds_until_at_rest();
          desktop.focus("layer.*GIMP$");
          desktop.press({"alt+r", third.menu});
          const std::size_t logged = editor.gimp.log().size();
          desktop.xdotool({"key", third.mnemonic});
          const std::string title = format("^%s$", third.title);
          windows.push_back(seconds_of([&] { desktop.wait_until_open(title); }));
          const double rest = seconds_of([&] {
            test::wait_until("the preview is there", [&] {
              return editor.gimp.log().find("preview of", logged) != std::string::npos;
            });
          });
          desktop.focus(title);
          desktop.press({"Escape"});
          desktop.wait_until_closed(title);
          editor.gimp("(gimp-display-delete display-id)");
          return windows.back() + rest;
        };
        const std::vector<double> times = race({opening, editor.new_from_visible(below)});
        std::ranges::sort(windows);
        print_row({third.title, below.name, milliseconds(windows[windows.size() / 2]),
                   milliseconds(times[0]), milliseconds(times[1])});
      }
    }
  }
}

}  // namespace incgauss::bench
