// Makes a rank that waits for a message sleep, where Open MPI would only yield.
//
// A rank that yields stays runnable. It spins while a core is free, and otherwise hands a whole
// time slice to some other program, so that each message takes milliseconds. One that sleeps leaves
// the core to the rank that it waits for, and gets it back as it wakes.
#include <sched.h>

#include <ctime>

/// Takes the place of the C library's function, which Open MPI calls after each idle poll.
extern "C" int sched_yield() noexcept {
  // Linux adds its timer slack, 50 microseconds, which is long enough for another rank to run.
  const timespec shortest{0, 1000};
  nanosleep(&shortest, nullptr);
  return 0;
}
