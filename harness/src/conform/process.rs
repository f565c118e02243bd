//! The other implementation: a process that may crash, hang or flood.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process_group};

use crate::signals;

const MAX_LINE_BYTES: u64 = 1 << 20;
const KEPT_ERROR_BYTES: usize = 1500;
const POLL: Duration = Duration::from_millis(50);

/// A way to break the protocol. After one, the process is started again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Breach {
    Crash,
    Hang,
    Flood,
    Garbage,
}

impl Breach {
    pub fn cause(self) -> &'static str {
        match self {
            Breach::Crash => "the process crashed",
            Breach::Hang => "the process hung",
            Breach::Flood => "the process flooded its output",
            Breach::Garbage => "the process printed garbage",
        }
    }
}

/// Dropping it kills the process and all that it has started.
pub struct Process {
    child: Child,
    questions: Sender<String>,
    /// `None` is a line that does not end.
    answers: Receiver<Option<String>>,
    errors: Arc<Mutex<Vec<u8>>>,
    errors_closed: Receiver<()>,
}

impl Process {
    pub fn start(command: &[String]) -> io::Result<Process> {
        let mut child = Command::new(&command[0])
            .args(&command[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .process_group(0)
            .spawn()?;
        let pipes = child.stdin.take().zip(child.stdout.take()).zip(child.stderr.take());
        let ((mut input, output), mut error_output) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        // Each pipe has a thread, so that none can block the search.
        let (questions, to_ask) = mpsc::channel::<String>();
        thread::spawn(move || to_ask.iter().try_for_each(|line| input.write_all(line.as_bytes())));
        let (answered, answers) = mpsc::sync_channel(1);
        thread::spawn(move || {
            let (mut output, mut line) = (BufReader::new(output), Vec::new());
            while let Ok(length @ 1..) =
                output.by_ref().take(MAX_LINE_BYTES).read_until(b'\n', &mut line)
            {
                let text = ((length as u64) < MAX_LINE_BYTES)
                    .then(|| String::from_utf8_lossy(&line).into_owned());
                line.clear();
                if answered.send(text).is_err() {
                    break;
                }
            }
        });
        let (errors, (closing, errors_closed)) =
            (Arc::new(Mutex::new(Vec::new())), mpsc::channel());
        let kept = errors.clone();
        thread::spawn(move || {
            let mut chunk = [0; 8192];
            while let Ok(length @ 1..) = error_output.read(&mut chunk) {
                let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
                kept.extend(&chunk[..length]);
                let excess = kept.len().saturating_sub(KEPT_ERROR_BYTES);
                kept.drain(..excess);
            }
            closing.send(())
        });
        Ok(Process { child, questions, answers, errors, errors_closed })
    }

    /// Sends one line and waits for one.
    pub fn ask(&mut self, question: String, timeout: Duration) -> Result<String, Breach> {
        if self.answers.try_recv().is_ok() {
            return Err(Breach::Flood);
        }
        self.questions.send(question + "\n").map_err(|_| Breach::Crash)?;
        let began = Instant::now();
        loop {
            match self.answers.recv_timeout(POLL.min(timeout)) {
                Ok(line) => return line.ok_or(Breach::Flood),
                Err(RecvTimeoutError::Disconnected) => return Err(Breach::Crash),
                // What it started may hold the pipe open after it has died.
                Err(_) if self.child.try_wait().is_ok_and(|status| status.is_some()) => {
                    return self.answers.recv_timeout(POLL).ok().flatten().ok_or(Breach::Crash);
                }
                Err(_) if began.elapsed() > timeout || signals::interrupted() => {
                    return Err(Breach::Hang);
                }
                Err(_) => {}
            }
        }
    }

    /// Ends the process. Gives its exit status if it has ended by itself, and its last standard error.
    pub fn end(mut self, breach: Breach) -> (Option<String>, String) {
        if breach == Breach::Crash {
            self.errors_closed.recv_timeout(POLL).ok();
        }
        self.kill();
        self.errors_closed.recv_timeout(POLL).ok();
        let status = self.child.wait().ok().filter(|_| breach == Breach::Crash);
        let errors = self.errors.lock().unwrap_or_else(PoisonError::into_inner);
        (status.map(|status| status.to_string()), printable(&String::from_utf8_lossy(&errors)))
    }

    fn kill(&mut self) {
        kill_process_group(Pid::from_child(&self.child), Signal::KILL).ok();
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
    }
}

/// `text` without what a terminal would obey.
pub fn printable(text: &str) -> String {
    text.trim().replace(|c: char| c.is_control() && c != '\n', "?")
}
