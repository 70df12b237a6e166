//! One file over HTTP.

use std::io::Write;
use std::time::Duration;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};

const PATIENCE: Duration = Duration::from_secs(30);
/// Enough for the largest archive, about 500 MB, on a slow line.
const LONGEST_TRANSFER: Duration = Duration::from_secs(3 * 3600);

/// Follows redirects. A status other than success is an error, and so is a transfer that is cut short.
pub fn download(url: &str, proxy: Option<ureq::Proxy>, out: &mut impl Write) -> Result<()> {
    // It fails only where an earlier download has installed it.
    #[allow(deprecated, reason = "ring has no post-quantum key exchange, which public data does not need")]
    let _ = rustls::crypto::ring::default_provider().install_default();
    let config = ureq::Agent::config_builder()
        .proxy(proxy)
        .timeout_connect(Some(PATIENCE))
        .timeout_recv_response(Some(LONGEST_TRANSFER))
        .timeout_recv_body(Some(LONGEST_TRANSFER));
    let body = config.build().new_agent().get(url).call().with_context(|| url.to_owned())?.into_body();
    let style = ProgressStyle::with_template("{wide_bar} {bytes} of {total_bytes}, {eta} left")?;
    let bar = body.content_length().map_or_else(ProgressBar::no_length, ProgressBar::new).with_style(style);
    let copied = std::io::copy(&mut bar.wrap_read(body.into_reader()), out);
    bar.finish_and_clear();
    copied.map(drop).with_context(|| format!("{url}: the transfer was cut short"))
}
