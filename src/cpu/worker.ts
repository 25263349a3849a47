// The worker's entry. The build turns it into a string, so that no bundler or CDN has a file to lose.
import { Machine, type Task } from './machine';
import { serve } from './serve';

serve(() => {
  const machine = new Machine();
  return (task: Task) => machine.run(task);
});
