<script lang="ts">
  import type { JsonObject } from '../../shared/base/json.ts'

  /** One OID4VCI display object. It may come from any issuer, so each member is checked before use. */
  const { display }: { display: JsonObject } = $props()

  const text = (value: unknown): string | undefined =>
    typeof value === 'string' && value ? value : undefined
  const colour = (value: unknown): string | undefined =>
    typeof value === 'string' && CSS.supports('color', value) ? value : undefined

  function imageOf(member: unknown): { uri?: string; alt: string } {
    const { uri, url, alt_text } = (member ?? {}) as JsonObject
    return { uri: text(uri ?? url), alt: text(alt_text) ?? '' }
  }

  /** For a card that names its background alone. */
  function inkOn(background = ''): string | undefined {
    const channels = /^#(\w\w)(\w\w)(\w\w)$/.exec(background.replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3'))
    const [red = 0, green = 0, blue = 0] = channels?.slice(1).map((hex) => Number.parseInt(hex, 16)) ?? []
    return 0.299 * red + 0.587 * green + 0.114 * blue > 140 ? 'var(--ink)' : undefined
  }

  let broken = $state<string[]>([])
  const background = $derived(colour(display.background_color))
  const images = $derived({ backdrop: imageOf(display.background_image), logo: imageOf(display.logo) })
</script>

<div
  class="card"
  lang={text(display.locale)}
  style:background-color={background}
  style:color={colour(display.text_color) ?? inkOn(background)}
>
  {#each Object.entries(images) as [part, { uri, alt }] (part)}
    {#if uri && !broken.includes(uri)}
      <img class={part} src={uri} {alt} referrerpolicy="no-referrer" onerror={() => broken.push(uri)} />
    {/if}
  {/each}
  <div class="words" dir="auto">
    <strong>{text(display.name)}</strong>
    {#if text(display.description)}<p>{display.description}</p>{/if}
  </div>
</div>

<style>
  .card {
    position: relative;
    display: flex;
    flex-direction: column;
    width: 100%;
    max-width: 26rem;
    aspect-ratio: 1.586;
    padding: 1.25rem;
    overflow: hidden;
    border-radius: var(--radius-large);
    color: #fff;
    background-color: var(--night);
    box-shadow:
      0 0 0 1px rgb(20 23 43 / 10%),
      var(--shadow);
    text-align: start;
  }
  .backdrop {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    object-fit: cover;
  }
  .logo {
    position: relative;
    align-self: start;
    max-width: 50%;
    height: 2.5rem;
    object-fit: contain;
  }
  .words {
    position: relative;
    margin-top: auto;
  }
  strong,
  p {
    display: -webkit-box;
    overflow: hidden;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
  strong {
    font-size: 1.3rem;
    line-height: 1.25;
    letter-spacing: -0.015em;
  }
  p {
    margin-top: 0.25rem;
    font-size: 0.875rem;
    line-height: 1.35;
  }
</style>
