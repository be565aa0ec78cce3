// Beeps while any alarm is on the page, and says so when the browser will not let it.
const audio = new AudioContext();
const muted = document.querySelector("#muted");

function beep(pitch, delay) {
  const tone = new OscillatorNode(audio, { frequency: pitch });
  tone.connect(new GainNode(audio, { gain: 0.15 })).connect(audio.destination);
  tone.start(audio.currentTime + delay);
  tone.stop(audio.currentTime + delay + 0.18);
}

export function keepSounding() {
  for (const gesture of ["click", "keydown"]) document.addEventListener(gesture, () => audio.resume());
  let ticks = 0;
  setInterval(() => {
    muted.hidden = audio.state === "running";
    if (!muted.hidden) return;
    ticks += 1;
    if (document.querySelector(".alarm.urgent, .banner:not([hidden])")) [0, 0.25].forEach((at) => beep(880, at));
    else if (document.querySelector("#alarms .alarm") && ticks % 5 === 0) beep(587, 0);
  }, 1500);
}
