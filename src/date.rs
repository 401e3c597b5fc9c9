//! The date that documents carry.

use jiff::civil::Date;
use texts::diagnostic::Diagnostic;
use worksheet::remark;

/// The day that `SOURCE_DATE_EPOCH` names, or else today.
pub(crate) fn today() -> Result<Date, Diagnostic> {
    let Some(epoch) = std::env::var_os("SOURCE_DATE_EPOCH").filter(|epoch| !epoch.is_empty()) else {
        return Ok(jiff::Zoned::now().date());
    };
    let epoch = epoch.to_string_lossy().into_owned();
    let time =
        epoch.parse::<u64>().ok().and_then(|seconds| jiff::Timestamp::from_second(seconds.try_into().ok()?).ok());
    time.map(|time| time.to_zoned(jiff::tz::TimeZone::UTC).date())
        .ok_or_else(|| Diagnostic::error(remark("workbook-epoch").with("found", epoch)))
}
