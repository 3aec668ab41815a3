//! Resolves the arguments of a command that prints a list into a query.

use super::arguments::{CountFlags, ListArguments, ListFlags, RowFlags, TableFlags, TripleFlags};
use super::failure::Failure;
use super::item::{RoleOfN, file_refusal, joined_if_words, role_of_labels};
use super::stdin::ColumnChoice;
use crate::core::engine::{Excerpt, Objection, Plan, Query};
use crate::core::expression::{Condition, Expression};
use crate::core::list::ListKind;
use crate::core::question::{Question, Topic, exercise};
use crate::core::role::{self, RoleRef, TripleSet};
use crate::core::support::direction::Direction;
use crate::core::syntax::column::Column;
use crate::core::syntax::{Number, ParseError, sides};
use crate::text::echo::quoted;
use crate::text::format::Form;

/// Which rows of which list a command is for, and how they are written.
pub struct Request {
    /// The numbers and ranges on the command line.
    pub numbers: Vec<String>,
    /// The column of standard input that holds n.
    pub column: Option<ColumnChoice>,
    pub query: Query,
    pub list: ListKind,
    pub excerpt: Excerpt,
    pub format: Option<Form>,
}

impl Request {
    pub fn of_triples(
        triples: TripleFlags,
        numbers: Vec<String>,
        flags: ListFlags,
        topic: Topic,
    ) -> Result<Self, Failure> {
        let query = Query::new(triples.role.role, triples.triple_set.get());
        Self::new(query, ListKind::Triples, joined_if_words(numbers), flags)
            .with_clauses(&triples.table, topic)
    }

    pub fn of_pairs(
        role: RoleRef,
        is_signed: bool,
        table: &TableFlags,
        ListArguments { numbers, flags, .. }: ListArguments,
    ) -> Result<Self, Failure> {
        let query = Query { is_signed, counts_pairs: true, ..Query::new(role, TripleSet::All) };
        Self::new(query, ListKind::Pairs, joined_if_words(numbers), flags)
            .with_clauses(table, Topic::TwoSquares)
    }

    pub fn of_divisors(
        triple_set: TripleSet,
        ListArguments { numbers, flags, .. }: ListArguments,
    ) -> Self {
        Self::new(Query::new(role::DEFAULT, triple_set), ListKind::Divisors, numbers, flags)
    }

    pub fn of_counts(numbers: Vec<String>, flags: CountFlags) -> Result<Self, Failure> {
        let query = Query {
            is_signed: flags.signs.signed,
            counts_pairs: flags.pairs,
            ..Query::new(flags.role.role, flags.triple_set.get())
        };
        let topic = if flags.pairs { Topic::TwoSquares } else { Topic::Either };
        Self::new(query, ListKind::Numbers, numbers, flags.list).with_clauses(&flags.table, topic)
    }

    fn new(query: Query, list: ListKind, numbers: Vec<String>, flags: ListFlags) -> Self {
        let RowFlags { skip, limit } = flags.rows;
        let direction = Direction::backward_if(flags.reverse);
        let mut request = Self {
            numbers,
            column: flags.column.column,
            query,
            list,
            excerpt: Excerpt { direction, skip: skip.unwrap_or_default(), limit },
            format: flags.format,
        };
        request.query.clauses_mut(request.filtered_list()).having = flags.having;
        if let Some(role) = role_of_labels(&request.numbers)
            && request.query.role == role::DEFAULT
            && request.numbers.iter().all(|text| Question::read(text, Topic::Triples).is_none())
            && (request.role_of_n().label_may_choose
                || list == ListKind::Numbers && role.metadata().counts_pairs)
        {
            request.query.role = role;
        }
        request
    }

    /// Returns the role in which it takes n.
    pub fn role_of_n(&self) -> RoleOfN {
        let role = self.query.role;
        let has_every_role = matches!(self.list, ListKind::Triples | ListKind::Numbers)
            && !self.query.counts_pairs
            && !self.query.is_signed;
        RoleOfN { role, label_may_choose: has_every_role && role == role::DEFAULT }
    }

    /// Returns the list that `--where` and `--having` are about.
    pub fn filtered_list(&self) -> ListKind {
        if self.query.counts_pairs { ListKind::Pairs } else { ListKind::Triples }
    }

    /// Parses the clauses. clap would repeat the whole of a long text in its errors.
    fn with_clauses(mut self, flags: &TableFlags, topic: Topic) -> Result<Self, Failure> {
        let mut condition = flags.condition.as_ref();
        if let Some(question) = self.take_question(&mut condition, topic)? {
            let having = self.query.clauses_mut(self.filtered_list()).having.take();
            self.query.ask(&question);
            self.query.clauses_mut(self.filtered_list()).having = having;
            if self.list != ListKind::Numbers {
                self.list = self.filtered_list();
            }
        }
        if let Some(text) = condition {
            let condition = Condition::parse(text, &self.plan(true)?.names_in_condition());
            self.query.clauses_mut(self.filtered_list()).condition =
                Some(condition.map_err(|error| refusal("where", text, error))?);
        }
        self.query.ask_again();
        let names = self.plan(true)?.names();
        let clauses = self.query.clauses_mut(self.list);
        clauses.sort =
            expressions("sort", &flags.sort, |text| Expression::parse_order(text, &names))?;
        clauses.columns = columns(&flags.columns.columns, &names)?;
        clauses.is_total = flags.total;
        self.query.ask_again();
        if self.query.is_endless() && self.excerpt.direction.is_backward() {
            return Err(Failure::input(Objection::Endless("--reverse")));
        }
        Ok(self)
    }

    /// Takes the question that stands in place of its numbers, or is the `condition` of a list that has none.
    fn take_question(
        &mut self,
        condition: &mut Option<&String>,
        topic: Topic,
    ) -> Result<Option<Question>, Failure> {
        // A label may have chosen the role, but then no argument is a question.
        let has_flag = self.query.role != role::DEFAULT;
        let read = |text: &String| {
            let may_be_n = has_flag || topic == Topic::TwoSquares;
            Question::read(text, topic).filter(|_| !may_be_n || text.parse::<Number>().is_err())
        };
        let question = match &self.numbers[..] {
            [] if self.list == ListKind::Numbers => return Ok(None),
            [] => {
                let Some(text) = condition.take() else { return Ok(None) };
                Question::parse(text, topic).map_err(|error| refusal("where", text, error))?
            }
            [text] => match read(text) {
                Some(Ok(question)) => question,
                // Sides and the names of files get their own advice.
                Some(Err(error))
                    if sides(text).is_none()
                        && exercise(text).is_none()
                        && file_refusal(text, "").is_none() =>
                {
                    return Err(Failure::Input(format!("{}: {error}", quoted(text))));
                }
                _ => return Ok(None),
            },
            several if several.iter().any(|text| matches!(read(text), Some(Ok(_)))) => {
                return Err(Failure::input(
                    "a question must be the only argument: put all of it in quotes",
                ));
            }
            _ => return Ok(None),
        };
        if has_flag {
            let flag = self.query.role.metadata().flag;
            return Err(Failure::Input(format!("a question needs no role: leave out --{flag}")));
        }
        let is_of_squares = question.two_squares().is_some();
        let options = [
            ("--column", self.column.is_some()),
            ("--signed", self.query.is_signed && !is_of_squares),
            ("--primitive", self.query.triple_set == TripleSet::Primitive && is_of_squares),
        ];
        if let Some((option, _)) = options.into_iter().find(|&(_, is_unsuited)| is_unsuited) {
            let about = if is_of_squares { "two squares" } else { "triples" };
            return Err(Failure::Input(format!("{option} is not for a question about {about}")));
        }
        Ok(Some(question))
    }

    /// Refuses a picture of what has none.
    pub fn check_has_plot(&self) -> Result<(), Failure> {
        let what = match self.list {
            _ if self.format != Some(Form::Svg) => return Ok(()),
            _ if self.query.has_total() => "a total",
            ListKind::Divisors => "the divisors: their triples have one",
            ListKind::Numbers if self.query.question.is_some() => {
                "the count of a question: its list has one"
            }
            _ => return Ok(()),
        };
        Err(Failure::Input(format!("--format svg: there is no plot of {what}")))
    }

    /// Checks it. `is_many` says that the rows are not known to be of one n.
    pub fn plan(&self, is_many: bool) -> Result<Plan, Failure> {
        Plan::new(&self.query, self.list, is_many).map_err(Failure::input)
    }
}

/// Parses the values of `--columns`.
pub fn columns(texts: &[String], names: &[Column]) -> Result<Vec<Expression>, Failure> {
    expressions("columns", texts, |text| Expression::parse_columns(text, names))
}

/// Parses the lists of expressions that a flag was given, into one.
fn expressions(
    flag: &str,
    texts: &[String],
    parse: impl Fn(&str) -> Result<Vec<Expression>, ParseError>,
) -> Result<Vec<Expression>, Failure> {
    let mut expressions = Vec::new();
    for text in texts {
        expressions.extend(parse(text).map_err(|error| refusal(flag, text, error))?);
    }
    Ok(expressions)
}

fn refusal(flag: &str, text: &str, error: ParseError) -> Failure {
    Failure::Input(format!("--{flag} {}: {error}", quoted(text)))
}
