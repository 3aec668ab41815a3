//! The one way in which a test starts a process. Each has a deadline and a bound on its output, and
//! is killed when it is dropped, so no test can hang, fill a disk or leave anything running.

use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

/// How long a process may live. Only a hang takes this long, even on a busy machine.
const LIFETIME: Duration = Duration::from_secs(300);
/// The most that is read from one stream of a process.
pub const MAX_OUTPUT_BYTES: u64 = 1 << 28;
/// The variable that marks a process and all that it starts, even in other sessions.
const MARK: &str = "CATHETUS_TEST_PROCESS";

/// The exit code, stdout and stderr.
pub type Outcome = (i32, String, String);

/// A running process, with those of its streams that are pipes.
pub struct Process {
    pub stdin: Option<ChildStdin>,
    pub stdout: Option<Bounded<ChildStdout>>,
    pub stderr: Option<Bounded<ChildStderr>>,
    tree: Arc<ProcessTree>,
    /// Dropping it ends the thread that waits for the deadline.
    _watchdog: Sender<()>,
}

/// A child, and whatever it has started.
struct ProcessTree {
    child: Mutex<Child>,
    /// The value of [`MARK`], if the child may start others.
    mark: Option<String>,
}

/// A stream that fails once it has given [`MAX_OUTPUT_BYTES`].
pub struct Bounded<R>(io::Take<R>);

impl<R: Read> Read for Bounded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.limit() == 0 {
            return Err(io::Error::other("the process wrote too much"));
        }
        self.0.read(buffer)
    }
}

/// A command that inherits no locale, desktop, tmux or SSH session, and has no terminal.
pub fn isolated(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.env_clear().envs([("TERM", "xterm-256color"), ("LC_ALL", "C.UTF-8")]);
    for name in ["PATH", "SYSTEMROOT"] {
        command.envs(std::env::var_os(name).map(|value| (name, value)));
    }
    command
}

/// Runs a command on some standard input, to its end.
pub fn outcome_of(command: Command, input: &[u8]) -> Outcome {
    let mut process = Process::piped(command);
    let mut stdin = process.stdin.take().unwrap();
    let input = input.to_vec();
    // The process may end without reading it all.
    thread::spawn(move || stdin.write_all(&input).ok());
    process.outcome()
}

impl Process {
    /// Starts a command with a pipe for each of its streams.
    pub fn piped(mut command: Command) -> Self {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        Self::start(command)
    }

    /// Starts a command with the streams that it has been given.
    pub fn start(command: Command) -> Self {
        Self::start_for(LIFETIME, command)
    }

    pub fn start_for(lifetime: Duration, mut command: Command) -> Self {
        // Without a terminal the program starts no other, so there is none to look for.
        let program = option_env!("CARGO_BIN_EXE_cathetus");
        let is_alone = program.is_some_and(|program| command.get_program() == program);
        let mark = (!is_alone).then(|| mark_of(&mut command));
        stop_ignoring_interrupts();
        Self::watch(command.spawn().unwrap(), mark, lifetime)
    }

    /// Starts a command on a pseudo-terminal.
    #[cfg(target_os = "linux")]
    pub fn on_terminal(mut command: Command, terminal: &pty_process::blocking::Pts) -> Self {
        let mark = mark_of(&mut command);
        stop_ignoring_interrupts();
        let child = pty_process::blocking::Command::from(command).spawn_borrowed(terminal).unwrap();
        Self::watch(child, Some(mark), LIFETIME)
    }

    fn watch(mut child: Child, mark: Option<String>, lifetime: Duration) -> Self {
        let stdin = child.stdin.take();
        let stdout = child.stdout.take().map(|pipe| Bounded(pipe.take(MAX_OUTPUT_BYTES)));
        let stderr = child.stderr.take().map(|pipe| Bounded(pipe.take(MAX_OUTPUT_BYTES)));
        let tree = Arc::new(ProcessTree { child: Mutex::new(child), mark });
        let (watchdog, dropped) = mpsc::channel();
        let watched = Arc::clone(&tree);
        thread::spawn(move || {
            if dropped.recv_timeout(lifetime) == Err(RecvTimeoutError::Timeout) {
                watched.kill();
            }
        });
        Self { stdin, stdout, stderr, tree, _watchdog: watchdog }
    }

    #[cfg(unix)]
    pub fn id(&self) -> u32 {
        self.tree.child.lock().unwrap().id()
    }

    #[cfg(unix)]
    pub fn signal(&self, signal: rustix::process::Signal) {
        let pid = rustix::process::Pid::from_raw(self.id().cast_signed()).unwrap();
        rustix::process::kill_process(pid, signal).unwrap();
    }

    pub fn try_wait(&self) -> Option<ExitStatus> {
        self.tree.child.lock().unwrap().try_wait().unwrap()
    }

    /// Waits until it ends, or is killed at its deadline.
    pub fn wait(&self) -> ExitStatus {
        loop {
            if let Some(status) = self.try_wait() {
                return status;
            }
            thread::sleep(Duration::from_micros(200));
        }
    }

    /// Closes its input, and returns how it ended with what is left of its stdout and stderr.
    pub fn finish(mut self) -> (ExitStatus, String, String) {
        drop(self.stdin.take());
        let stderr = self.stderr.take();
        let stderr = thread::spawn(move || stderr.map(text_of).unwrap_or_default());
        let stdout = self.stdout.take().map(text_of).unwrap_or_default();
        (self.wait(), stdout, stderr.join().unwrap())
    }

    /// Like [`Process::finish`], for a process that must exit by itself.
    pub fn outcome(self) -> Outcome {
        let (status, stdout, stderr) = self.finish();
        (status.code().expect("it was killed, perhaps at its deadline"), stdout, stderr)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.tree.kill();
    }
}

impl ProcessTree {
    fn kill(&self) {
        let mut child = self.child.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        child.kill().and_then(|()| child.wait()).ok();
        if let Some(mark) = &self.mark {
            kill_marked(mark);
        }
    }
}

/// Kills the processes with this value of [`MARK`], and any that they start meanwhile.
#[cfg(target_os = "linux")]
fn kill_marked(mark: &str) {
    use rustix::process::{Pid, Signal, kill_process};

    while let marked @ [_, ..] = &processes_with(MARK, mark)[..] {
        for &pid in marked {
            kill_process(Pid::from_raw(pid).unwrap(), Signal::KILL).ok();
        }
        thread::sleep(Duration::from_millis(1));
    }
}

/// Elsewhere the tests start nothing but pipes of the program, which end when their reader does.
#[cfg(not(target_os = "linux"))]
fn kill_marked(_: &str) {}

/// Returns the processes that were started with this value of a variable.
#[cfg(target_os = "linux")]
pub fn processes_with(name: &str, value: &str) -> Vec<i32> {
    let setting = format!("{name}={value}");
    let mut found = Vec::new();
    for folder in std::fs::read_dir("/proc").unwrap().flatten() {
        let Ok(pid) = folder.file_name().to_string_lossy().parse() else { continue };
        let environment = std::fs::read(folder.path().join("environ")).unwrap_or_default();
        if environment.split(|&byte| byte == 0).any(|own| own == setting.as_bytes()) {
            found.push(pid);
        }
    }
    found
}

/// Gives a command a [`MARK`] that no other has, and returns its value.
fn mark_of(command: &mut Command) -> String {
    static COUNT: AtomicU64 = AtomicU64::new(0);
    let mark = format!("{}.{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
    command.env(MARK, &mark);
    mark
}

/// Makes SIGINT act on the processes that the tests start, even if the tests ignore it, as a
/// background job does. An ignored signal is inherited, and a handled one is not.
fn stop_ignoring_interrupts() {
    #[cfg(unix)]
    {
        use signal_hook::consts::SIGINT;

        static ONCE: std::sync::Once = std::sync::Once::new();
        ONCE.call_once(|| {
            let end = || drop(signal_hook::low_level::emulate_default_handler(SIGINT));
            // This fails if the signal is ignored. A handler that only sets a flag then ignores it.
            if ctrlc::try_set_handler(end).is_err() {
                signal_hook::flag::register(SIGINT, Arc::default()).unwrap();
            }
        });
    }
}

fn text_of(stream: impl Read) -> String {
    io::read_to_string(stream).unwrap()
}
