//! A flag for each role, made from the table of roles.

use std::marker::PhantomData;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, Error, FromArgMatches};

use super::failure::Failure;
use crate::core::role::{self, ROLES, RoleRef};

/// Which roles a command takes.
pub trait Offer {
    fn has(role: RoleRef) -> bool;
}

pub struct EveryRole;
/// Those that have pairs of their own.
pub struct WithPairs;

impl Offer for EveryRole {
    fn has(_: RoleRef) -> bool {
        true
    }
}

impl Offer for WithPairs {
    fn has(role: RoleRef) -> bool {
        role.about().counts_pairs
    }
}

pub struct RoleFlags<O = EveryRole> {
    pub role: RoleRef,
    offer: PhantomData<O>,
}

/// For `--pairs` in a role that has none of its own.
pub fn no_pairs(role: RoleRef) -> Failure {
    Failure::Input(format!("--pairs cannot be used with --{}", role.about().flag))
}

fn flagged<O: Offer>() -> impl Iterator<Item = RoleRef> {
    ROLES.into_iter().filter(|&role| role != role::DEFAULT && O::has(role))
}

impl<O: Offer> FromArgMatches for RoleFlags<O> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let role = flagged::<O>().find(|role| matches.get_flag(role.about().flag));
        Ok(Self { role: role.unwrap_or(role::DEFAULT), offer: PhantomData })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

impl<O: Offer> Args for RoleFlags<O> {
    fn augment_args(command: Command) -> Command {
        command.args(flagged::<O>().map(|role| {
            let about = role.about();
            let help =
                format!("Take the number as {}, not as {}", about.noun, role::DEFAULT.about().noun);
            Arg::new(about.flag)
                .long(about.flag)
                .action(ArgAction::SetTrue)
                .group("role")
                .help(help)
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}
