//! The event loop, and the ways it ends.

use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Instant;

use super::app::{App, Effect};
use super::clipboard::{ASK_IDENTITY, Route};
#[cfg(unix)]
use super::terminal::signals::{Signals, ask_job_to_stop, can_stop, exit_by_signal};
use super::terminal::{keys, screen::Screen};
use super::view;
use super::work::events::Event;
use crate::text::start::Start;

pub fn run(start: Start) -> io::Result<()> {
    run_with(mpsc::channel(), start)
}

/// Runs the explorer on this channel of events.
///
/// A panic's message is held back until the terminal is restored, or it would vanish with the
/// alternate screen. One that the sieve survives is never shown.
pub(super) fn run_with(events: (Sender<Event>, Receiver<Event>), start: Start) -> io::Result<()> {
    let (recorder, panics) = mpsc::channel();
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(move |panic| drop(recorder.send(panic.to_string()))));
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| Session::open(events, start)?.run()));
    panic::set_hook(usual_hook);
    outcome.unwrap_or_else(|payload| {
        for message in panics.try_iter() {
            writeln!(io::stderr(), "cathetus: {message}").ok();
        }
        panic::resume_unwind(payload)
    })
}

struct Session {
    screen: Screen,
    app: App,
    events: Receiver<Event>,
    #[cfg(unix)]
    signals: Signals,
}

impl Session {
    fn open((sender, events): (Sender<Event>, Receiver<Event>), start: Start) -> io::Result<Self> {
        #[cfg(unix)]
        let signals = Signals::listen(&sender)?;
        #[cfg(unix)]
        signals.wait_in_background();
        let mut screen = Screen::open(start.has_mouse)?;
        let routes = Route::candidates();
        keys::listen(&sender);
        if routes.contains(&Route::Screen) {
            screen.send(ASK_IDENTITY)?;
        }
        let app = App::new(start, screen.size()?, routes, &sender);
        Ok(Self {
            screen,
            app,
            events,
            #[cfg(unix)]
            signals,
        })
    }

    fn run(mut self) -> io::Result<()> {
        loop {
            let started = Instant::now();
            while let Some(deadline) = self.app.frame_delay().map(|timeout| started + timeout)
                && Instant::now() < deadline
            {
                self.advance(Some(deadline))?;
            }
            if self.app.has_quit() {
                self.screen.restore();
                let way_back = self
                    .app
                    .command_to_return()
                    .map(|command| format!("to open this view again: {command}"));
                for words in self.app.exit_message().into_iter().chain(way_back) {
                    writeln!(io::stderr(), "cathetus: {words}")?;
                }
                return Ok(());
            }
            self.screen.draw(|frame| view::draw(frame, &self.app))?;
            while !self.advance(None)? {}
        }
    }

    /// Waits for an event, the app's alarm or `deadline`, and takes in all that has come.
    /// Returns whether the screen may have to change.
    fn advance(&mut self, deadline: Option<Instant>) -> io::Result<bool> {
        let mut next = match deadline.into_iter().chain(self.app.next_wakeup()).min() {
            Some(time) => {
                self.events.recv_timeout(time.saturating_duration_since(Instant::now())).ok()
            }
            None => self.events.recv().ok(),
        };
        let mut has_changed = next.is_none();
        while let Some(event) = next {
            has_changed |= self.handle(event)?;
            next = self.events.try_recv().ok();
        }
        for effect in self.app.update() {
            match effect {
                Effect::Send(sequence) => self.screen.send(&sequence)?,
                Effect::Redraw => self.retake()?,
                // The terminal goes back first, as a wrapper such as cargo stops at once.
                #[cfg(unix)]
                Effect::Suspend if can_stop() => {
                    self.screen.restore();
                    ask_job_to_stop()?;
                }
                Effect::Suspend => {}
            }
        }
        Ok(has_changed)
    }

    /// Passes an event on, and returns whether the screen may have to change.
    fn handle(&mut self, event: Event) -> io::Result<bool> {
        match event {
            Event::Input(burst) => Ok(self.app.take_input(burst)),
            Event::Answer(generation, answer) => Ok(self.app.take_answer(generation, answer)),
            #[cfg(unix)]
            Event::Tmux => {
                self.app.copying.switch_to_tmux_route();
                Ok(false)
            }
            #[cfg(unix)]
            Event::Suspend if can_stop() => {
                self.screen.restore();
                self.signals.suspend();
                self.retake().map(|()| true)
            }
            #[cfg(unix)]
            Event::Suspend | Event::Continued => {
                self.signals.wait_in_background();
                self.retake().map(|()| true)
            }
            #[cfg(unix)]
            Event::Signal(signal) => {
                self.screen.restore();
                // No destructor will run, to remove a file that is half written.
                self.app.copying.cancel();
                exit_by_signal(signal);
                Ok(true)
            }
            Event::Lost(error) => Err(error),
            Event::Crashed => panic::resume_unwind(Box::new("a thread panicked")),
        }
    }

    /// Sets the terminal up again, after a suspension or Ctrl-L.
    fn retake(&mut self) -> io::Result<()> {
        self.screen.take()?;
        self.app.resize(self.screen.size()?);
        Ok(())
    }
}
