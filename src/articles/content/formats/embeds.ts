// The browser's scripts use this file too, so it imports nothing.

export interface Embed {
  provider: 'YouTube' | 'Vimeo';
  /** Where a person watches it. This is what an article stores. */
  page: string;
  /** What a frame loads, once the reader has clicked. */
  player: string;
}

const YOUTUBE =
  /^(?:https?:)?\/\/(?:(?:www\.|m\.)?youtube(?:-nocookie)?\.com\/(?:watch\?(?:[^#]*&)?v=|embed\/(?!videoseries)|shorts\/|live\/)|youtu\.be\/)([\w-]{11})(?![\w-])/i;
const VIMEO =
  /^(?:https?:)?\/\/(?:(?:www\.)?vimeo\.com|player\.vimeo\.com\/video)\/(\d+)(?:(?:\/|\?(?:[^#]*&)?h=)([\da-f]{6,20}))?(?!\w)/i;

export function embedOf(url: string): Embed | undefined {
  const [, video] = YOUTUBE.exec(url) ?? [];
  if (video) {
    const start = startOf(url);
    return {
      provider: 'YouTube',
      page: `https://www.youtube.com/watch?v=${video}${start ? `&t=${start}` : ''}`,
      player: `https://www.youtube-nocookie.com
/embed/${video}?autoplay=1${start ? `&start=${start}` : ''}`,
    };
  }
  // An unlisted video has a second part, without which it does not play.
  const [, number, secret] = VIMEO.exec(url) ?? [];
  if (!number) return undefined;
  return {
    provider: 'Vimeo',
    page: `https://vimeo.com/${number}${secret ? `/${secret}` : ''}`,
    player: `https://player.vimeo.com
/video/${number}?autoplay=1&dnt=1${secret ? `&h=${secret}` : ''}`,
  };
}

function startOf(url: string): number {
  const [, hours = 0, minutes = 0, seconds = 0] =
    /[?&#](?:t|start)=(?:(\d+)h)?(?:(\d+)m)?(\d+)?/.exec(url) ?? [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}
