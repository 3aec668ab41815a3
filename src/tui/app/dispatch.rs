//! Decides when each action is applied.
//!
//! Actions are applied in order, each once what it needs is there. A short wait is simply waited
//! out, so it changes nothing. During a long one the later keys are read ahead: `Esc` cancels what
//! waits, `q` quits, and an action that leaves the selected row ends the wait for it. A wait is long if
//! an estimate of the work says so, or once it has lasted.

use std::time::{Duration, Instant};

use crossterm::event::Event as Input;
use ratatui::layout::Size;

use super::need::{
    Need, Overtaken, Situation, is_released, need_of, need_when_overtaken, overtaken,
};
use super::prompt::Prompt;
use super::state::{App, Effect};
use crate::tui::input::action::{Action, Motion, PromptKind};
use crate::tui::input::keymap::{self, Mode};

/// How long `q` waits for a copy that was asked for before it.
const QUIT_TIMEOUT: Duration = Duration::from_secs(2);
/// The same for Ctrl-C, which is short enough to look immediate.
const INTERRUPT_TIMEOUT: Duration = Duration::from_millis(150);

impl App {
    /// Queues some input for [`App::update`], and returns whether any of it means anything.
    pub fn take_input(&mut self, inputs: Vec<Input>) -> bool {
        let mut has_meaning = false;
        for input in inputs {
            if let Input::Resize(width, height) = input {
                self.resize(Size::new(width, height));
                has_meaning = true;
                continue;
            }
            // In a prompt `q` is text, so this finds only Ctrl-C. It must work whatever waits
            // before it.
            let Some(action) = keymap::action(&input, Mode::Prompt) else { continue };
            if action == Action::Quit {
                let timeout =
                    if self.quit_deadline.is_some() { Duration::ZERO } else { INTERRUPT_TIMEOUT };
                self.quit_deadline = Some(Instant::now() + timeout);
            }
            self.input_queue.push_input(input);
            self.notice = None;
            has_meaning = true;
        }
        has_meaning
    }

    /// Applies the actions that can be applied, then makes the requests that the new state calls
    /// for.
    pub fn update(&mut self) -> Vec<Effect> {
        self.factoring.poll();
        self.browser.limit_endless_search();
        while self.advance() {}
        if !self.input_queue.is_waiting() {
            self.waiting_since = None;
        }
        self.request_work();
        std::mem::take(&mut self.effects)
    }

    /// Takes one step through the input, and returns whether there may be another.
    fn advance(&mut self) -> bool {
        let Some(action) = self.input_queue.actions().next().cloned() else {
            return self.read_input();
        };
        let need = need_of(&action, self.situation());
        if need.is_about_lists() {
            self.request_work();
        }
        if self.is_ready_for(&action, need) {
            self.apply_first(need);
            return true;
        }
        let waited = self.waiting_since.get_or_insert_with(Instant::now).elapsed();
        if !self.is_work_slow() && waited < self.patience {
            self.browser.resume_for(need);
            return false;
        }
        if let Some(cancelled) = self.input_queue.take_before_escape() {
            self.confirm();
            self.stop_work(&cancelled);
            return true;
        }
        self.browser.resume_for(need);
        self.end_pointless_wait(&action) || self.read_input()
    }

    fn apply_first(&mut self, need: Need) {
        let Some(action) = self.take_action() else { return };
        self.browser.resume_loading_for(need);
        if let Err(error) = self.apply(action) {
            self.warn(error);
        }
    }

    /// Takes the first action from the queue, to be applied or dropped.
    fn take_action(&mut self) -> Option<Action> {
        let action = self.input_queue.pop_action()?;
        if !matches!(action, Action::Edit(_) | Action::Ask(_) | Action::Recall) {
            let visit = self.visit();
            self.history.add_checkpoint(visit);
        }
        Some(action)
    }

    fn situation(&self) -> Situation {
        Situation {
            is_typing: !self.entry.is_confirmed(),
            is_endless: self.query.is_endless(),
            is_range: self.entry.is_range(),
            has_overlay: self.overlay.is_some(),
            has_anchor: self.browser.selection().anchor.is_some(),
            has_marks: !self.marks.marked().is_empty(),
            has_plot: self.plotting.is_shown,
            page_height: self.browser.height(),
        }
    }

    fn is_ready_for(&self, action: &Action, need: Need) -> bool {
        // A later copy or an `Esc` would cancel the one in progress, and what is on the clipboard
        // would depend on timing.
        let may_stop_work =
            need != Need::Nothing || self.plotting.is_shown && self.overlay.is_none();
        let follows_copy = action.is_copy() || *action == Action::Escape && may_stop_work;
        if follows_copy && self.copying.is_busy() {
            return false;
        }
        let uses_marks = action.is_copy() || matches!(action, Action::Mark | Action::ClearMarks);
        if self.marks.is_busy() && (uses_marks || *action == Action::Escape) {
            return false;
        }
        if matches!(action, Action::Click(_)) && need != Need::Nothing && self.is_plot_awaited() {
            return false;
        }
        let lacks_factors = need.is_about_lists() && self.factoring.is_nearly_done();
        need == Need::Nothing || !self.search.is_busy() && !lacks_factors && self.browser.has(need)
    }

    /// Whether a plot is on its way. While a long scan adds rows, any plot of them will do.
    fn is_plot_awaited(&self) -> bool {
        let is_scanning = self.browser.is_slow() && self.browser.counting_since().is_some();
        self.plotting.started().is_some() && !(is_scanning && self.plotting.current().is_some())
    }

    fn is_work_slow(&self) -> bool {
        if self.search.is_busy() { self.search.cost.is_slow() } else { self.browser.is_slow() }
    }

    /// Gives up one wait that the pending actions make pointless, and returns whether there was any.
    fn end_pointless_wait(&mut self, first: &Action) -> bool {
        let situation = self.situation();
        let by_all = overtaken(self.input_queue.actions(), situation);
        if by_all == Overtaken::ByNewText && self.search.cancel() {
            self.warn("The search for an n was cancelled".into());
            return true;
        }
        if by_all == Overtaken::No || self.search.is_busy() {
            return false;
        }
        if self.browser.abandon_movement() {
            return true;
        }
        if !is_released(first, overtaken(self.input_queue.actions().skip(1), situation), situation)
        {
            return false;
        }
        match need_when_overtaken(first, situation) {
            None => _ = self.take_action(),
            Some(need) if self.is_ready_for(first, need) => self.apply_first(need),
            Some(_) => return false,
        }
        true
    }

    /// Interprets the next input, and returns whether there was any.
    ///
    /// A prompt, quitting, suspending and redrawing need no rows, so they are handled here, even
    /// while actions wait.
    fn read_input(&mut self) -> bool {
        let Some(input) = self.input_queue.pop_input() else { return false };
        let action = keymap::action(&input, self.mode());
        match action.map(|action| self.recent_keys.interpret(keymap::character(&input), action)) {
            None => {}
            Some(Action::Quit) if self.is_quitting => self.quit_deadline = Some(Instant::now()),
            Some(Action::Quit) => {
                self.is_quitting = true;
                self.quit_deadline.get_or_insert(Instant::now() + QUIT_TIMEOUT);
            }
            Some(_) if self.is_quitting => {}
            Some(Action::Suspend) => self.effects.push(Effect::Suspend),
            Some(Action::Redraw) => self.effects.push(Effect::Redraw),
            Some(action) if self.prompt.is_some() => self.apply_in_prompt(action),
            Some(Action::OpenPrompt(kind)) => {
                self.input_queue.push_action(Action::OpenPrompt(kind));
                self.prompt = Some(Prompt::new(kind, String::new()));
            }
            Some(action) => self.input_queue.push_action(action),
        }
        true
    }

    /// Returns which characters are text for the next input.
    fn mode(&self) -> Mode {
        if self.prompt.is_some() {
            return Mode::Prompt;
        }
        self.input_queue.mode_after_pending(&self.entry)
    }

    fn apply_in_prompt(&mut self, action: Action) {
        let Some(prompt) = &mut self.prompt else { return };
        // These are cleared by an empty answer.
        let is_setting =
            !matches!(prompt.kind, PromptKind::GoTo | PromptKind::Least | PromptKind::Save);
        match action {
            Action::Edit(edit) => {
                if let Err(cause) = prompt.editor.apply(edit) {
                    self.warn(cause.to_string().into());
                }
            }
            Action::Move(Motion::Row, direction) => {
                prompt.drafts.recall(
                    &mut prompt.editor,
                    self.answers.to(Some(prompt.kind)),
                    direction,
                );
            }
            Action::Enter if is_setting || !prompt.editor.text.trim().is_empty() => {
                self.answers.remember(Some(prompt.kind), &prompt.editor.text);
                self.input_queue
                    .push_action(Action::Submit(prompt.kind, prompt.editor.text.clone()));
                self.prompt = None;
            }
            Action::Enter | Action::Escape => self.prompt = None,
            _ => {}
        }
    }

    /// Whether the explorer is to end now: the user has quit, and no copy is left that may still be
    /// waited for.
    pub fn has_quit(&self) -> bool {
        let is_overdue = self.quit_deadline.is_some_and(|deadline| Instant::now() >= deadline);
        is_overdue || self.is_quitting && !self.has_unfinished_copy()
    }
}
