// SPDX-License-Identifier: MIT
// Inspection records, and the measurements that are attached to them.
#include "inspection/record.h"
#include "inspection/assessment.h"
#include "target.h"

void panelkit::fuzz::try_input(std::string_view bytes) {
    using namespace inspection;
    static const Record blank{.profile = find_profile("mi0283aat-7")};
    accepted([&] {
        Record record = blank;
        attach_measurement(record, bytes, "input");
    });
    if (const auto record = parse_record(bytes, "input")) {
        static_cast<void>(assess(*record));
        const std::string saved = record_to_json(*record);
        require(accepted([&] { static_cast<void>(parse_record(saved, "saved")); }),
                "a record that was saved can be read");
    }
}
