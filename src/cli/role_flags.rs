//! A flag for each role, made from the table of roles.

use std::marker::PhantomData;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, Error, FromArgMatches};

use crate::core::role::{self, ROLES, RoleRef};

/// Says which roles a command takes.
pub trait RoleSet {
    fn has(role: RoleRef) -> bool;
}

pub struct EveryRole;
/// The roles that have pairs of their own.
pub struct WithPairs;

impl RoleSet for EveryRole {
    fn has(_: RoleRef) -> bool {
        true
    }
}

impl RoleSet for WithPairs {
    fn has(role: RoleRef) -> bool {
        role.metadata().counts_pairs
    }
}

/// The role that was chosen by a flag, out of the set `O`.
pub struct RoleFlags<O = EveryRole> {
    pub role: RoleRef,
    role_set: PhantomData<O>,
}

/// Returns the roles of a set that have a flag: all but the default.
fn flagged<O: RoleSet>() -> impl Iterator<Item = RoleRef> {
    ROLES.into_iter().filter(|&role| role != role::DEFAULT && O::has(role))
}

impl<O: RoleSet> FromArgMatches for RoleFlags<O> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let role = flagged::<O>().find(|role| matches.get_flag(role.metadata().flag));
        Ok(Self { role: role.unwrap_or(role::DEFAULT), role_set: PhantomData })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

impl<O: RoleSet> Args for RoleFlags<O> {
    fn augment_args(command: Command) -> Command {
        command.args(flagged::<O>().map(|role| {
            let metadata = role.metadata();
            let help = format!(
                "Take the number as {}, not as {}",
                metadata.noun,
                role::DEFAULT.metadata().noun
            );
            Arg::new(metadata.flag)
                .long(metadata.flag)
                .action(ArgAction::SetTrue)
                .group("role")
                .help(help)
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}
