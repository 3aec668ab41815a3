//! On X11 and Wayland a clipboard's text dies with its owner. So the program starts itself again,
//! detached, to own the text until something replaces it.

use std::io::{self, Read};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::{env, thread};

use super::child::feed;

/// Whether this system needs a holder.
pub const IS_NEEDED: bool = cfg!(all(unix, not(target_os = "macos")));
/// The environment variable that makes the program a holder. It is no argument, because those are
/// public.
const MARK: &str = "CATHETUS_HOLD_CLIPBOARD";

/// Starts a holder; `None` if none is needed, or none can be started.
pub(super) fn start() -> Option<Child> {
    // Linux keeps this link good even after an upgrade has replaced the file.
    let program = Some(PathBuf::from("/proc/self/exe"))
        .filter(|link| cfg!(target_os = "linux") && link.exists());
    let mut command =
        Command::new(program.or_else(|| env::current_exe().ok()).filter(|_| IS_NEEDED)?);
    #[cfg(unix)]
    std::os::unix::process::CommandExt::arg0(&mut command, "cathetus");
    // Whatever the explorer inherited, the holder must not keep open.
    #[cfg(unix)]
    close_fds::set_fds_cloexec_threadsafe(3, &[]);
    command
        .env(MARK, "1")
        .current_dir("/")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    command.spawn().ok()
}

/// Gives the holder the text, and returns once it has read that back from the clipboard.
pub(super) fn transfer(mut holder: Child, text: &str) -> io::Result<()> {
    let fed = feed(&mut holder, text);
    let reply = holder.stdout.take();
    thread::spawn(move || holder.wait());
    let confirmed = reply.ok_or(io::ErrorKind::BrokenPipe)?.read_exact(&mut [0]);
    fed.and(confirmed).map_err(|_| io::Error::other("it did not take the text"))
}

/// If this process is a holder, does its whole work.
pub fn serve() -> Option<io::Result<()>> {
    #[cfg(all(unix, not(target_os = "macos")))]
    if env::var_os(MARK).is_some() {
        return Some(hold());
    }
    None
}

/// Reads the text from stdin, takes the clipboard, confirms on stdout, and waits until the text is
/// replaced.
#[cfg(all(unix, not(target_os = "macos")))]
fn hold() -> io::Result<()> {
    use std::io::Write;
    use std::sync::mpsc::{self, RecvTimeoutError::Timeout};
    use std::time::Duration;

    use arboard::{Clipboard, SetExtLinux};

    const CONFIRM_WITHIN: Duration = Duration::from_secs(5);
    const READ_AGAIN_AFTER: Duration = Duration::from_millis(500);
    const CHECK_EVERY: Duration = Duration::from_secs(30);

    rustix::process::setsid()?;
    let text = io::read_to_string(io::stdin())?;
    // A display that hangs must not hang the explorer's copying for good.
    let (confirmed, confirmation) = mpsc::channel::<()>();
    thread::spawn(move || {
        (confirmation.recv_timeout(CONFIRM_WITHIN) == Err(Timeout)).then(|| std::process::exit(1))
    });

    let mut clipboard = Clipboard::new().map_err(io::Error::other)?;
    // This call returns only when the text is replaced, so a read must tell when it has taken
    // effect. To set the text twice instead would take the clipboard back from a later copy.
    let (owner, released) = mpsc::channel();
    let offered = text.clone();
    thread::spawn(move || {
        owner.send(Clipboard::new().and_then(|mut clipboard| clipboard.set().wait().text(offered)))
    });
    let is_owner_after = |wait: Duration| matches!(released.recv_timeout(wait), Err(Timeout));
    let mut is_owner = is_owner_after(Duration::from_millis(2));
    let (reader, texts) = mpsc::channel();
    loop {
        // A read that comes too early waits on the last owner, which may be suspended.
        let reader = reader.clone();
        thread::spawn(move || reader.send(Clipboard::new().and_then(|mut own| own.get_text())));
        if matches!(texts.recv_timeout(READ_AGAIN_AFTER), Ok(Ok(held)) if held == text) {
            break;
        }
        if !is_owner {
            return Err(io::Error::other("the clipboard did not take the text"));
        }
        is_owner = is_owner_after(Duration::from_millis(2));
    }
    drop(confirmed);
    // The explorer may have quit already, which is no reason to let go.
    io::stdout().write_all(b"\n").ok();
    let null = std::fs::File::options().read(true).write(true).open("/dev/null")?;
    rustix::stdio::dup2_stdin(&null)?;
    rustix::stdio::dup2_stdout(&null)?;
    // arboard waits on for ever if the X server dies.
    while is_owner_after(CHECK_EVERY) && clipboard.get_text().is_ok() {}
    Ok(())
}
