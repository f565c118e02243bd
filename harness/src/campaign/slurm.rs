//! An audit as a Slurm job array, and a job that merges its shards.

use std::io::{BufRead, BufReader, ErrorKind};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use clap::Parser;
use gainsay_reports::{SUMMARY, write_atomically};

use super::frozen::Frozen;
use super::{Directory, Options};
use crate::exit::{Exit, Result, bad_input, no_verdict};
use crate::rule_files::Shelf;
use crate::view::{self, quoted, quoted_path, say};

/// The subfolder of the output for the shards, their logs, the job scripts and the rule files.
pub const SHARDS: &str = "shards";

#[derive(clap::Args)]
pub struct Submit {
    /// How many tasks the array has
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    shards: u32,
    /// Where the merged run goes; every node must see it
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// An option for sbatch, such as --sbatch=--partition=long; may be repeated
    #[arg(long, value_name = "OPTION", allow_hyphen_values = true)]
    sbatch: Vec<String>,
    /// Waits for the merge, and exits with its status
    #[arg(long)]
    wait: bool,
    /// Prints the job scripts and the calls of sbatch, and submits nothing
    #[arg(long)]
    dry_run: bool,
    /// Patterns and options for `audit`
    #[arg(last = true, value_name = "AUDIT-ARGS")]
    audit: Vec<String>,
}

struct Job {
    path: PathBuf,
    script: String,
    options: Vec<String>,
}

impl Submit {
    pub fn run(self, shelf: &mut Shelf) -> Result<Exit> {
        let words = ["audit"].into_iter().chain(self.audit.iter().map(String::as_str));
        let flags = Options::try_parse_from(words)
            .map_err(|error| bad_input(error.to_string().trim_start_matches("error: ")))?;
        if flags.shard.is_some() || flags.out.is_some() || flags.resume {
            return Err(bad_input(
                "`submit` sets --shard, --out and --resume itself; leave them out after `--`",
            ));
        }
        let options = flags.clone().with_config()?;
        let seed = options.clone().with_files_open(shelf)?.plan(shelf)?.1.seed;
        let out = std::path::absolute(&self.out).map_err(bad_input)?;
        Directory::require_empty(&out, &[])?;
        let frozen = Frozen::of(shelf, &out.join(SHARDS));
        let audit = frozen.arguments(&self.audit, &flags, &options);
        let [array, merge] = self.jobs(&flags, &audit, seed, &out)?;
        let after = |id: &str| {
            let wait = self.wait.then(|| "--wait".to_owned());
            [format!("--dependency=afterany:{id}")].into_iter().chain(wait).collect::<Vec<_>>()
        };
        say!("seed {seed}");
        if self.dry_run {
            for (job, more) in [(&array, Vec::new()), (&merge, after("ARRAY_JOB_ID"))] {
                let call: Vec<String> =
                    job.arguments(&more).iter().map(|word| quoted(word)).collect();
                say!("\n# {}\n{}\n# sbatch {}", job.path.display(), job.script, call.join(" "));
            }
            return Ok(Exit::AsExpected);
        }
        frozen.write()?;
        [&array, &merge]
            .iter()
            .try_for_each(|job| write_atomically(&job.path, &job.script))
            .map_err(bad_input)?;
        let (array_id, mut sbatch) = array.submit(&[]).inspect_err(|_| {
            // Nothing was submitted, so the same command can be tried again.
            std::fs::remove_dir_all(out.join(SHARDS)).ok();
            std::fs::remove_dir(&out).ok();
        })?;
        sbatch.wait().ok();
        say!("job array {array_id}: {} shards in {}", self.shards, out.join(SHARDS).display());
        let (merge_id, mut sbatch) = merge.submit(&after(&array_id)).inspect_err(|_| {
            view::warn(format_args!(
                "the array runs on; when it ends, run: sh {}",
                quoted_path(&merge.path)
            ));
        })?;
        say!("job {merge_id}: merges them into {}", out.display());
        let status = sbatch.wait().map_err(no_verdict)?;
        if !self.wait {
            return Ok(Exit::AsExpected);
        }
        say!(
            "{}",
            std::fs::read_to_string(out.join(SHARDS).join("merge.log"))
                .unwrap_or_default()
                .trim_end()
        );
        match status.code() {
            Some(0) => Ok(Exit::AsExpected),
            Some(2) => Ok(Exit::BadInput),
            _ if !out.join(SUMMARY).exists() => {
                Err(no_verdict("the merge job ended without a result"))
            }
            Some(1) => Ok(Exit::Counterexample),
            _ => Ok(Exit::NoVerdict),
        }
    }

    fn jobs(&self, flags: &Options, audit: &[String], seed: u64, out: &Path) -> Result<[Job; 2]> {
        let program = quoted_path(&std::env::current_exe().map_err(no_verdict)?);
        let here = quoted_path(&std::env::current_dir().map_err(no_verdict)?);
        let (folder, count) = (quoted_path(&out.join(SHARDS)), self.shards);
        let seed = if flags.seed.is_some() { String::new() } else { format!(" --seed {seed}") };
        let jobs = if flags.jobs.is_some() { "" } else { r#" --jobs "${SLURM_CPUS_PER_TASK:-1}""# };
        let audit: String = audit.iter().map(|word| format!(" {}", quoted(word))).collect();
        // Logs are redirected in the script, since Slurm would expand a `%` in their paths. The
        // number of shards is written out: part of the array may be submitted again.
        let task = format!(
            "#!/bin/sh\n#SBATCH --job-name=gainsay\n#SBATCH --output=/dev/null\n#SBATCH --requeue\n\
             #SBATCH --signal=B:USR1@30\n\
             exec >>{folder}/\"$SLURM_ARRAY_TASK_ID\".log 2>&1\ncd {here} || exit 3\n\
             exec {program} audit --shard \"$SLURM_ARRAY_TASK_ID\"/{count} \
             --out {folder}/\"$SLURM_ARRAY_TASK_ID\" --resume{seed}{jobs}{audit}\n"
        );
        let merge = format!(
            "#!/bin/sh\n#SBATCH --job-name=gainsay-merge\n#SBATCH --output=/dev/null\n\
             exec {program} merge {folder} --out {} >{folder}/merge.log 2>&1\n",
            quoted_path(out)
        );
        let is_for_tasks =
            |option: &&String| option.starts_with("--array") || option.starts_with("--dependency");
        let whole_array = [format!("--array=0-{}", count - 1)];
        let job =
            |name, script, options| Job { path: out.join(SHARDS).join(name), script, options };
        Ok([
            job("task.sh", task, [&whole_array[..], &self.sbatch].concat()),
            job(
                "merge.sh",
                merge,
                self.sbatch.iter().filter(|o| !is_for_tasks(o)).cloned().collect(),
            ),
        ])
    }
}

impl Job {
    fn arguments(&self, more: &[String]) -> Vec<String> {
        let (first, last) = (["--parsable".to_owned()], [self.path.to_string_lossy().into_owned()]);
        [&first[..], &self.options, more, &last].concat()
    }

    /// The id of the job, and `sbatch`, which may still be waiting for it.
    fn submit(&self, more: &[String]) -> Result<(String, Child)> {
        let sbatch =
            Command::new("sbatch").args(self.arguments(more)).stdout(Stdio::piped()).spawn();
        let mut sbatch = sbatch.map_err(|error| match error.kind() {
            ErrorKind::NotFound => {
                bad_input("`sbatch` is not on the PATH: `submit` needs Slurm (--dry-run does not)")
            }
            _ => bad_input(format!("cannot run `sbatch`: {error}")),
        })?;
        let mut line = String::new();
        sbatch.stdout.as_mut().map(|out| BufReader::new(out).read_line(&mut line));
        // With several clusters, the id is followed by `;` and a name.
        let is_id = |word: &&str| word.parse::<u64>().is_ok();
        if let Some(id) = line.split([';', ' ', '\n']).find(is_id) {
            return Ok((id.to_owned(), sbatch));
        }
        sbatch.wait().ok();
        Err(bad_input(format!("`sbatch` did not accept {}", self.path.display())))
    }
}
