//! Why an action was refused.

/// Its message goes to the status line.
pub type Refusal = Box<dyn std::error::Error>;
