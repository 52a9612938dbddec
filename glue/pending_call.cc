#include "glue/pending_call.h"

#include "glue/probe_start.h"
#include "glue/text.h"

namespace incgauss {
namespace {

constexpr const char* kCall = "call";

std::string key_of(const Filter& filter, const Settings& settings) {
  std::string key = filter.name;
  for (const Parameter* each : filter.properties())
    key += format(" %" G_GINT64_MODIFIER "x", std::bit_cast<guint64>(each->get(settings)));
  return key;
}

}  // namespace

PendingCall::PendingCall() : alone_(user_cache().folder() / "call.lock") {}

PendingCall::~PendingCall() {
  if (alone_.is_held()) user_cache().store(kCall, "", "");
}

bool PendingCall::announce(const Filter& filter, const Settings& settings) {
  if (!alone_.is_held()) return false;
  key_ = key_of(filter, settings);
  user_cache().store(kCall, key_, "");
  return user_cache().load(kCall, key_).has_value();
}

std::string PendingCall::failure() const { return user_cache().load(kCall, key_).value_or(""); }

bool tell_pending_call(const Filter& filter, const Settings& settings, const char* cause) {
  const std::string key = key_of(filter, settings);
  if (!user_cache().load(kCall, key)) return false;
  user_cache().store(kCall, key, cause);
  return true;
}

}  // namespace incgauss
