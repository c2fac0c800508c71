import { embedOf } from '../../src/articles/content/formats/embeds.js';

// Until this click the page has loaded nothing from the video's site.
for (const link of document.querySelectorAll<HTMLAnchorElement>('.embed > a')) {
  link.addEventListener('click', (event) => {
    const embed = embedOf(link.href);
    if (!embed || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const player = Object.assign(document.createElement('iframe'), {
      src: embed.player,
      title: link.textContent,
      allow: 'autoplay; fullscreen; picture-in-picture; encrypted-media',
    });
    link.replaceWith(player);
    player.focus();
  });
}
